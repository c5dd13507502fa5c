// Keeps queries to one tenant, hides columns, and turns constants into parameters: node rewrite.js queries.sql
import { readFileSync } from 'node:fs';
import { deparse, parse } from '@protonarrow/postgres/17/sql';
import { build, match, unwrap, walk, type Expr, type Statement } from '@protonarrow/postgres/17/strict';

const TENANT_TABLES = new Set(['users', 'orders']);
const HIDDEN_COLUMNS = new Set(['password', 'token']);

const { A_Expr, BoolExpr, ColumnRef, ParamRef, String } = build.Node;

/** Takes hidden columns out of each list of results. */
function dropColumns(statements: Statement[]): void {
  walk('Statement', statements, {
    ResTarget({ val }, { parent, remove }) {
      const column = unwrap(unwrap(val, 'ColumnRef')?.fields.at(-1), 'String');
      if (parent?.typeName === 'SelectStmt' && column && HIDDEN_COLUMNS.has(column.sval)) remove();
    },
  });
}

/** Gives the values of the new parameters, from `$2` on. */
function parameterize(statements: Statement[]): unknown[] {
  const values: unknown[] = [];
  walk('Statement', statements, {
    // A parameter would not mean the same in `varchar(10)`, `ORDER BY 1` and `GROUP BY 1`.
    TypeName: (_, { skip }) => skip(),
    Expr(node, { parent, field, replace }) {
      const constant = unwrap(node, 'A_Const');
      if (!constant || parent?.typeName === 'SortBy' || field === 'groupClause') return;
      const value = match(constant, {
        ival: ({ ival = 0 }) => ival,
        fval: ({ fval }) => fval,
        boolval: ({ boolval = false }) => boolval,
        sval: ({ sval }) => sval,
        bsval: ({ bsval }) => bsval,
        '(unset)': () => null,
      });
      replace(ParamRef({ number: values.push(value) + 1 }));
    },
  });
  return values;
}

/** Adds `tenant_id = $1` for each of a SELECT's own tables, be it in a join. */
function filterByTenant(statements: Statement[]): void {
  walk('Statement', statements, {
    SelectStmt(select) {
      if (select.op !== 'SETOP_NONE') return;
      const conditions: Expr[] = select.whereClause ? [select.whereClause] : [];
      walk('FromItem', select.fromClause, {
        SelectStmt: (_, { skip }) => skip(),
        RangeVar({ relname, alias }) {
          if (!TENANT_TABLES.has(relname)) return;
          const fields = [alias?.aliasname ?? relname, 'tenant_id'].map((sval) => String({ sval }));
          const [lexpr, rexpr] = [ColumnRef({ fields }), ParamRef({ number: 1 })];
          conditions.push(A_Expr({ name: [String({ sval: '=' })], lexpr, rexpr }));
        },
      });
      const [only, second] = conditions;
      if (only) select.whereClause = second ? BoolExpr({ boolop: 'AND_EXPR', args: conditions }) : only;
    },
  });
}

for (const file of process.argv.slice(2)) {
  for (const { stmt } of (await parse(readFileSync(file, 'utf8'))).stmts) {
    const statements = [stmt];
    dropColumns(statements);
    const values = parameterize(statements);
    filterByTenant(statements);
    console.log(await deparse(statements, { pretty: false }), '--', JSON.stringify(values));
  }
}
