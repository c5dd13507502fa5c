import { at, isFields, listAt, type Fields } from './tree.js';

const POSITION = /location$|list_(start|end)$|^stmt_len$|^version$/;

/** Fields that repeat what others say. */
const REDUNDANT = new Set(['jumble_args', 'initially_valid', 'msftype']);

/** These tell how a call or a row was spelled, and that there is a limit, which its count tells too. */
const SPELLING = /^COERCE_|^LIMIT_OPTION_(DEFAULT|COUNT)$/;
const SPELLING_FIELDS = new Set(['funcformat', 'row_format', 'limitOption']);

/** The words of SQL for built-in types. Written bare, each is the type of this name in `pg_catalog`. */
export const TYPE_WORDS: ReadonlyMap<unknown, string> = new Map([
  ...Object.entries({ smallint: 'int2', int: 'int4', integer: 'int4', bigint: 'int8', boolean: 'bool' }),
  ...Object.entries({ real: 'float4', float: 'float8', dec: 'numeric', decimal: 'numeric' }),
  ...['numeric', 'varchar', 'time', 'timestamp', 'interval', 'json'].map((word) => [word, word] as const),
]);

/** A copy of a tree with only what it means. Trees that differ in spelling alone have equal copies. */
export function meaningOf(value: unknown, major: number, holder = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => meaningOf(item ?? {}, major, holder));
  if (!isFields(value)) return value;
  const kept: Record<string, unknown> = {};
  for (const key of Object.keys(value)) {
    if (saysSomething(key, value[key], major)) kept[key] = meaningOf(value[key], major, key);
  }
  const node = IN_FIELD.get(holder)?.(kept, value) ?? kept;
  if (node['BoolExpr']) return flattened(node);
  if (node['A_Expr']) return negated(node);
  return node['names'] && !wasQuoted(value) ? withCatalog(node) : node;
}

/** In a built type, `int` is the word of SQL. From the parser, it was `"int"`, which is some other type. */
export function wasQuoted(type: Fields): boolean {
  const word = at(type, 'names', 0, 'String', 'sval');
  return Number(type['location']) > 0 && TYPE_WORDS.get(word) !== word;
}

function saysSomething(key: string, value: unknown, major: number): boolean {
  if (typeof value === 'number' && POSITION.test(key)) return false;
  // Version 17 tells `VERSION ''` from no version at all.
  if (value === '') return major < 18 && !/(?<!file)name$|^sval$/.test(key);
  if (SPELLING_FIELDS.has(key) && typeof value === 'string') return !SPELLING.test(value);
  return Boolean(value) && !REDUNDANT.has(key) && !(Array.isArray(value) && value.length === 0);
}

const without = (node: Fields, ...keys: string[]): Fields =>
  Object.fromEntries(Object.entries(node).filter(([key]) => !keys.includes(key)));

/** The kind of these says all, and their name repeats it. */
function operation(node: Fields): Fields {
  const name = String(at(node, 'name', 0, 'String', 'sval'));
  const isImplied = /BETWEEN|DISTINCT|NULLIF/.test(String(node['kind']));
  return isImplied && /^(=|(NOT )?BETWEEN( SYMMETRIC)?)$/.test(name) ? without(node, 'name') : node;
}

/** The parser lists a function's arguments twice: their types, and all that was written. */
function signature(node: Fields): Fields {
  const [types, all] = [listAt(node, 'objargs'), listAt(node, 'objfuncargs')];
  const parameters = all.map((each) => at(each, 'FunctionParameter'));
  const inputs = parameters.filter((each) => at(each, 'mode') !== 'FUNC_PARAM_OUT');
  const isBare = parameters.every((each) => !at(each, 'name') && at(each, 'mode') === 'FUNC_PARAM_DEFAULT');
  const objargs = types.length > 0 ? types : inputs.map((each) => ({ TypeName: at(each, 'argType') }));
  return { ...without(node, 'objfuncargs'), objargs, ...(isBare ? {} : { objfuncargs: all }) };
}

/** Postgres reads a word, a string and an operator as the same value of an option, and no value as true. */
function option(node: Fields): Fields {
  if (at(node, 'arg', 'Boolean', 'boolval')) return without(node, 'arg');
  const type = at(node, 'arg', 'TypeName');
  const isWord = isFields(type) && Object.keys(without(type, 'names', 'typemod')).length === 0;
  const [only, other] = isWord ? listAt(type, 'names') : listAt(node, 'arg', 'List', 'items');
  return at(only, 'String') && !other ? { ...node, arg: only } : node;
}

/** The parser holds a number as an integer if it has 32 bits, and else as its text. */
function number(text: string): Fields {
  const value = Number(text);
  if (String(value | 0) !== text) return { fval: { fval: text } };
  return { ival: value === 0 ? {} : { ival: value } };
}

function numberIn(constant: unknown): string | undefined {
  const [ival, fval] = [at(constant, 'ival'), at(constant, 'fval', 'fval')];
  return ival ? `${(at(ival, 'ival') as number | undefined) ?? 0}` : (fval as string | undefined);
}

function constant(node: Fields): Fields {
  if (Object.keys(node).join() === 'isnull') return {};
  const text = numberIn(node);
  return text === undefined ? node : { ...without(node, 'ival', 'fval'), ...number(text) };
}

/** In `GROUP BY`, `(a, b)` is a list of columns and `ROW(a, b)` is one value. */
function grouping(node: Fields, written: Fields): Fields {
  return at(written, 'RowExpr', 'row_format') === 'COERCE_IMPLICIT_CAST' ? { ...node, isList: true } : node;
}

const CURSOR_FAST_PLAN = 0x100;

/** What else says nothing, by the key that holds the node. */
const IN_FIELD = new Map(
  Object.entries<(node: Fields, written: Fields) => Fields>({
    groupClause: grouping,
    content: grouping,
    IndexStmt: (node) => ({ accessMethod: 'btree', ...node }),
    ObjectWithArgs: signature,
    func: signature,
    DefElem: option,
    A_Const: constant,
    A_Expr: operation,
    ColumnDef: (node) => without(node, 'is_local'),
    Constraint: (node) =>
      /CHECK|FOREIGN/.test(String(node['contype'])) ? node : without(node, 'is_enforced'),
    DeclareCursorStmt: (node) => ({ ...node, options: Number(node['options'] ?? 0) | CURSOR_FAST_PLAN }),
    // There is no `ONLY` for a sequence.
    sequence: (node) => without(node, 'inh'),
  }),
);

/** `a AND (b AND c)` is `a AND b AND c`, and an `AND` of one is that one. */
function flattened(wrapper: Fields): unknown {
  const boolop = at(wrapper, 'BoolExpr', 'boolop');
  if (boolop !== 'AND_EXPR' && boolop !== 'OR_EXPR') return wrapper;
  const args = listAt(wrapper, 'BoolExpr', 'args').flatMap((each) =>
    at(each, 'BoolExpr', 'boolop') === boolop ? listAt(each, 'BoolExpr', 'args') : each,
  );
  return args.length === 1 ? args[0] : { BoolExpr: { boolop, args } };
}

/** The parser makes one constant of a minus and a number. */
function negated(wrapper: Fields): Fields {
  const node = wrapper['A_Expr'];
  const [operator, more] = listAt(node, 'name');
  if (at(node, 'lexpr') || more || at(operator, 'String', 'sval') !== '-') return wrapper;
  const text = numberIn(at(node, 'rexpr', 'A_Const'));
  if (text === undefined) return wrapper;
  return { A_Const: number(text.startsWith('-') ? text.slice(1) : text === '0' ? text : `-${text}`) };
}

function withCatalog(type: Fields): Fields {
  const [only, other] = listAt(type, 'names');
  const name = other ? undefined : TYPE_WORDS.get(at(only, 'String', 'sval'));
  return name ? { ...type, names: ['pg_catalog', name].map((sval) => ({ String: { sval } })) } : type;
}
