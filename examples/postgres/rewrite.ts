// Keeps queries to one tenant, hides columns, and turns constants into parameters: node rewrite.js queries.sql
import { readFileSync } from 'node:fs';
import { constantOf, rewrite } from '@protonarrow/postgres/17/sql';
import { build, unwrap, walk, type Expr, type Statement } from '@protonarrow/postgres/17/strict';

const TENANT_TABLES = new Set(['users', 'orders']);
const HIDDEN_COLUMNS = new Set(['password', 'token']);

const { A_Expr, BoolExpr, ColumnRef, ParamRef, String } = build.Node;

/** Takes hidden columns out of each list of results. */
function dropColumns(statement: Statement): void {
  walk('Statement', statement, {
    ResTarget({ val }, { parent, remove }) {
      const column = unwrap(unwrap(val, 'ColumnRef')?.fields.at(-1), 'String');
      if (parent?.typeName === 'SelectStmt' && column && HIDDEN_COLUMNS.has(column.sval)) remove();
    },
  });
}

/** Gives the values of the new parameters, from `$2` on. */
function parameterize(statement: Statement): unknown[] {
  const values: unknown[] = [];
  walk('Statement', statement, {
    // A parameter would not mean the same in `varchar(10)`, `ORDER BY 1` and `GROUP BY 1`.
    TypeName: (_, { skip }) => skip(),
    Expr(node, { parent, field, replace }) {
      const value = constantOf(node);
      if (value === undefined || parent?.typeName === 'SortBy' || field === 'groupClause') return;
      replace(ParamRef({ number: values.push(value) + 1 }));
    },
  });
  return values;
}

/** Adds `tenant_id = $1` for each of a SELECT's own tables, be it in a join. */
function filterByTenant(statement: Statement): void {
  walk('Statement', statement, {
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
  const parameters: unknown[][] = [];
  const script = await rewrite(
    readFileSync(file, 'utf8'),
    {
      Statement(statement, { skip }) {
        dropColumns(statement);
        parameters.push(parameterize(statement));
        filterByTenant(statement);
        skip();
      },
    },
    { pretty: false },
  );
  console.log(script.trimEnd());
  console.log('-- Parameters:', parameters);
}
