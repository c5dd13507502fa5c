import { isFields, kindOf, type Fields } from './tree.js';

/** A statement that can hold a node. The node stands between the marks, and is the last thing in this field. */
type Host = readonly [sql: `${string}«${string}»${string}`, field: string];

const STATEMENT: Host = ['«SELECT»', 'stmt'];
const EXPRESSION: Host = ['SELECT («1»)', 'val'];
const FROM_ITEM: Host = ['SELECT FROM «t»', 'fromClause'];
const OPTION_VALUE: Host = ['ALTER TABLE t SET (a = «1»)', 'arg'];

const EXPRESSIONS = `A_ArrayExpr A_Const A_Expr A_Indirection BoolExpr BooleanTest CaseExpr CoalesceExpr
  FuncCall GroupingFunc JsonArrayAgg JsonArrayConstructor JsonArrayQueryConstructor JsonFuncExpr
  JsonIsPredicate JsonObjectAgg JsonObjectConstructor JsonParseExpr JsonScalarExpr JsonSerializeExpr
  MergeSupportFunc MinMaxExpr NullTest ParamRef RowExpr SQLValueFunction SetToDefault SubLink TypeCast XmlExpr
  XmlSerialize`.split(/\s+/);

const FROM_ITEMS = 'JoinExpr JsonTable RangeFunction RangeSubselect RangeTableFunc RangeTableSample'.split(
  ' ',
);

const HOSTS: Readonly<Record<string, readonly Host[]>> = {
  ...Object.fromEntries(EXPRESSIONS.map((kind) => [kind, [EXPRESSION]])),
  ...Object.fromEntries(FROM_ITEMS.map((kind) => [kind, [FROM_ITEM]])),
  A_Indices: [['SELECT a«[1]»', 'indirection']],
  A_Star: [['SELECT t.«*»', 'fields']],
  AccessPriv: [['GRANT «SELECT» ON t TO r', 'privileges']],
  Alias: [['SELECT FROM t «a»', 'alias']],
  AlterTableCmd: [
    ['ALTER TABLE t «DROP a»', 'cmds'],
    ['ALTER INDEX i «DROP a»', 'cmds'],
  ],
  CaseWhen: [['SELECT CASE «WHEN a THEN 1» END', 'args']],
  CollateClause: [EXPRESSION, ['CREATE TABLE t (a int «COLLATE c»)', 'collClause']],
  ColumnDef: [
    ['CREATE TABLE t («a int»)', 'tableElts'],
    ['CREATE TABLE t OF u («a»)', 'tableElts'],
    ['ALTER TABLE t ALTER a TYPE «int»', 'def'],
  ],
  ColumnRef: [EXPRESSION, ['SELECT «1»', 'val']],
  CommonTableExpr: [['WITH «w AS (SELECT)» SELECT', 'ctes']],
  Constraint: [
    ['CREATE TABLE t (a int «NULL»)', 'constraints'],
    ['ALTER TABLE t ADD «UNIQUE (a)»', 'def'],
  ],
  CreateOpClassItem: [['CREATE OPERATOR CLASS c FOR TYPE t USING m AS «STORAGE t»', 'items']],
  CurrentOfExpr: [['DELETE FROM t WHERE «a»', 'whereClause']],
  DefElem: [
    ['ALTER TABLE t SET («a»)', 'items'],
    ['COPY t TO STDOUT («a»)', 'options'],
    ['ALTER FUNCTION f «STRICT»', 'actions'],
    ['CREATE FUNCTION f() «STRICT»', 'options'],
    ['CREATE ROLE r «LOGIN»', 'options'],
    ['ALTER SEQUENCE s «CYCLE»', 'options'],
    ['ALTER SERVER s OPTIONS («DROP a»)', 'options'],
    ['BEGIN «READ ONLY»', 'options'],
  ],
  Float: [OPTION_VALUE],
  FunctionParameter: [
    ['CREATE FUNCTION f(«int»)', 'parameters'],
    ['CREATE FUNCTION f() RETURNS TABLE («a int»)', 'parameters'],
  ],
  GroupingSet: [['SELECT GROUP BY «a»', 'groupClause']],
  IndexElem: [['CREATE INDEX ON t («a»)', 'indexParams']],
  InferClause: [['INSERT INTO t SELECT ON CONFLICT «(a)» DO NOTHING', 'infer']],
  Integer: [OPTION_VALUE],
  IntoClause: [['CREATE TABLE «t» AS SELECT', 'into']],
  JsonKeyValue: [['SELECT JSON_OBJECT(«a : b»)', 'exprs']],
  JsonValueExpr: [['SELECT JSON_ARRAY(«a»)', 'exprs']],
  LockingClause: [['SELECT «FOR UPDATE»', 'lockingClause']],
  MergeWhenClause: [['MERGE INTO t USING u ON a «WHEN MATCHED THEN DELETE»', 'mergeWhenClauses']],
  NamedArgExpr: [['SELECT f(«a»)', 'args']],
  ObjectWithArgs: [
    ['DROP FUNCTION «f»', 'objects'],
    ['DROP OPERATOR «+ (a, b)»', 'objects'],
    ['DROP AGGREGATE «f(*)»', 'objects'],
  ],
  OnConflictClause: [['INSERT INTO t SELECT «ON CONFLICT DO NOTHING»', 'onConflictClause']],
  PartitionCmd: [
    ['ALTER TABLE t ATTACH PARTITION «u DEFAULT»', 'def'],
    ['ALTER TABLE t DETACH PARTITION «u»', 'def'],
  ],
  PartitionElem: [['CREATE TABLE t () PARTITION BY LIST («a»)', 'partParams']],
  PartitionSpec: [['CREATE TABLE t () «PARTITION BY LIST (a)»', 'partspec']],
  PublicationObjSpec: [['CREATE PUBLICATION p FOR «TABLE t»', 'pubobjects']],
  RangeTableFuncCol: [["SELECT FROM xmltable('a' PASSING b COLUMNS «c int»)", 'columns']],
  RangeVar: [
    FROM_ITEM,
    ['CREATE TEMP TABLE «t» ()', 'relation'],
    ['CREATE UNLOGGED TABLE «t» ()', 'relation'],
  ],
  ReplicaIdentityStmt: [['ALTER TABLE t REPLICA IDENTITY «FULL»', 'def']],
  ResTarget: [
    ['SELECT «1»', 'targetList'],
    ['UPDATE t SET «a = 1»', 'targetList'],
    ['INSERT INTO t («a») SELECT', 'cols'],
  ],
  ReturnStmt: [['CREATE FUNCTION f() «RETURN 1»', 'sql_body']],
  RoleSpec: [['DROP ROLE «r»', 'roles']],
  SortBy: [['SELECT ORDER BY «a»', 'sortClause']],
  StatsElem: [['CREATE STATISTICS ON «a» FROM t', 'exprs']],
  String: [['SELECT t.«a»', 'fields'], ['SELECT a «+» b', 'name'], OPTION_VALUE],
  TableLikeClause: [['CREATE TABLE t («LIKE u»)', 'tableElts']],
  TriggerTransition: [
    ['CREATE TRIGGER g AFTER INSERT ON t REFERENCING «NEW TABLE n» EXECUTE FUNCTION f()', 'transitionRels'],
  ],
  TypeName: [['CREATE FUNCTION f() RETURNS «int»', 'returnType']],
  VacuumRelation: [['VACUUM «t»', 'rels']],
  WindowDef: [
    ['SELECT WINDOW «w AS ()»', 'windowClause'],
    ['SELECT f() OVER «()»', 'over'],
  ],
  WithClause: [['«WITH w AS (SELECT)» SELECT', 'withClause']],
};

/** One way to check a node: the SQL around its text, and the tree that this must give. */
export interface Hosted {
  readonly before: string;
  readonly after: string;
  readonly tree: unknown;
  /** From that tree to the node's wrapper. */
  readonly path: string;
  /** The node's key, if the tree holds it without its wrapper. */
  readonly bare?: string | undefined;
}

/** None for the few nodes that have no text of their own in any statement. */
export function hostsOf(wrapper: object, parse: (sql: string) => object): Hosted[] {
  const kind = kindOf(wrapper) ?? '';
  const hosts = HOSTS[kind] ?? (kind.endsWith('Stmt') ? [STATEMENT] : []);
  return hosts.map(([sql, field]) => {
    const [before = '', sample = '', after = ''] = sql.split(/[«»]/);
    const tree = parse(before + sample + after);
    const { holder, key, path } = find(tree, field, '') as Slot;
    const bare = kindOf(holder[key]) ? undefined : kind;
    holder[key] = bare ? (wrapper as Fields)[bare] : wrapper;
    return { before, after, tree, path, bare };
  });
}

interface Slot {
  readonly holder: Record<string, unknown>;
  readonly key: string;
  readonly path: string;
}

function find(value: unknown, field: string, path: string): Slot | undefined {
  if (typeof value !== 'object' || !value) return undefined;
  const holder = value as Slot['holder'];
  for (const [key, each] of Object.entries(holder)) {
    const here = path + (isFields(value) ? `.${key}` : `[${key}]`);
    const last = Array.isArray(each) ? each.length - 1 : undefined;
    if (key === field && last === undefined) return { holder, key, path: here };
    if (key === field) return { holder: each as Slot['holder'], key: `${last}`, path: `${here}[${last}]` };
    const inner = find(each, field, here);
    if (inner) return inner;
  }
  return undefined;
}
