// Finds what makes a migration unsafe on a busy database: node lint.js migration.sql
import { readFileSync } from 'node:fs';
import { deparseSync, loadModule, parseSync } from '@protonarrow/postgres/17/sql';
import { walk, type AlterTableCmd, type String } from '@protonarrow/postgres/17/strict';

const names = (parts: { String: String }[], separator: string) =>
  parts.map((part) => part.String.sval).join(separator);

function* findingsIn(command: AlterTableCmd): Generator<string> {
  switch (command.subtype) {
    case 'AT_AddColumn': {
      const { colname, constraints = [] } = command.def.ColumnDef;
      const kinds = new Set(constraints.map(({ Constraint }) => Constraint.contype));
      const isFilled =
        kinds.has('CONSTR_DEFAULT') || kinds.has('CONSTR_IDENTITY') || kinds.has('CONSTR_GENERATED');
      if (kinds.has('CONSTR_NOTNULL') && !isFilled) yield `adds ${colname} as NOT NULL with no default`;
      break;
    }
    case 'AT_AddConstraint': {
      const key = command.def.Constraint;
      if (key.contype === 'CONSTR_FOREIGN' && !key.skip_validation) {
        yield `adds a foreign key from (${names(key.fk_attrs, ', ')}) to ${key.pktable.relname} without NOT VALID`;
      }
      break;
    }
    case 'AT_AlterColumnType':
      yield `changes the type of ${command.name} to ${deparseSync({ TypeName: command.def.ColumnDef.typeName })}`;
  }
}

function lint(sql: string): string[] {
  const findings: string[] = [];
  walk('ParseResult', parseSync(sql), {
    AlterTableStmt({ relation, cmds }) {
      for (const { AlterTableCmd } of cmds) {
        for (const finding of findingsIn(AlterTableCmd)) findings.push(`${relation.relname}: ${finding}`);
      }
    },
    IndexStmt({ relation, concurrent }) {
      if (!concurrent) findings.push(`${relation.relname}: creates an index without CONCURRENTLY`);
    },
    DropStmt(drop) {
      if (drop.removeType !== 'OBJECT_TABLE') return;
      for (const { List } of drop.objects) findings.push(`${names(List.items, '.')}: is dropped`);
    },
    CreateFunctionStmt({ funcname, options = [], sql_body }) {
      let language = 'sql';
      // A body is either parsed, as in `RETURN 1`, or a string after `AS`.
      let body = sql_body && 'a standard body';
      for (const { DefElem: option } of options) {
        if (option.defname === 'language') language = option.arg.String.sval;
        if (option.defname === 'as') body = names(option.arg.List.items, ', ');
      }
      findings.push(`${names(funcname, '.')}: is a function in ${language}: ${body?.trim() ?? 'no body'}`);
    },
  });
  return findings;
}

await loadModule();
for (const file of process.argv.slice(2)) console.log(lint(readFileSync(file, 'utf8')).join('\n'));
