// Finds what makes a migration unsafe on a busy database: node lint.js migration.sql
import { readFileSync } from 'node:fs';
import {
  deparseSync,
  isSyntaxError,
  loadModule,
  locate,
  parseSync,
  type Position,
} from '@protonarrow/postgres/17/sql';
import { unwrap, walk, type AlterTableCmd, type String } from '@protonarrow/postgres/17/strict';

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

function lint(sql: string, report: (where: Position, finding: string) => void): void {
  for (const { stmt, stmt_location } of parseSync(sql).stmts) {
    // Not every node has a location, but each statement has one.
    const found = (finding: string, location = stmt_location) => report(locate(sql, location), finding);
    walk('Statement', stmt, {
      AlterTableStmt({ relation, cmds }) {
        for (const { AlterTableCmd } of cmds) {
          const { def } = AlterTableCmd;
          const location = (unwrap(def, 'ColumnDef') ?? unwrap(def, 'Constraint'))?.location;
          for (const finding of findingsIn(AlterTableCmd)) found(`${relation.relname}: ${finding}`, location);
        }
      },
      IndexStmt({ relation, concurrent }) {
        if (!concurrent) found(`${relation.relname}: creates an index without CONCURRENTLY`);
      },
      DropStmt(drop) {
        if (drop.removeType !== 'OBJECT_TABLE') return;
        for (const { List } of drop.objects) found(`${names(List.items, '.')}: is dropped`);
      },
      CreateFunctionStmt({ funcname, options = [], sql_body }) {
        let language = 'sql';
        // A body is either parsed, as in `RETURN 1`, or a string after `AS`.
        let body = sql_body && 'a standard body';
        for (const { DefElem: option } of options) {
          if (option.defname === 'language') language = option.arg.String.sval;
          if (option.defname === 'as') body = names(option.arg.List.items, ', ');
        }
        found(`${names(funcname, '.')}: is a function in ${language}: ${body?.trim() ?? 'no body'}`);
      },
    });
  }
}

await loadModule();
for (const file of process.argv.slice(2)) {
  const report = ({ line, column }: Position, text: string) =>
    console.log(`${file}:${line}:${column}: ${text}`);
  try {
    lint(readFileSync(file, 'utf8'), report);
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    report(error, error.message);
  }
}
