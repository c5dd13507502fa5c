import { holdsText } from './dialect.js';
import { wasQuoted, TYPE_WORDS } from './meaning.js';
import { canBeName, dollarQuoted, quotedName, quotedString } from './quotes.js';
import { at, isFields, kindOf, listAt, type Fields } from './tree.js';

/** What to keep from the deparser. It prints a plain word in the place of each, which is then filled in. */
export interface Plan {
  readonly operands: boolean;
  /** `awkward` is text that is no lower-case word. `keywords` adds the words that SQL reserves. */
  readonly texts: 'none' | 'awkward' | 'keywords';
}

/** The less that is taken from the deparser, the more the text looks like its own. */
export const PLANS: readonly Plan[] = [
  { operands: false, texts: 'awkward' },
  { operands: true, texts: 'awkward' },
  { operands: true, texts: 'keywords' },
  { operands: true, texts: 'none' },
];

export interface Tools {
  readonly print: (node: object) => string;
  readonly isKeyword: (word: string) => boolean;
  readonly enumValues: ReadonlySet<unknown>;
}

const PREFIX = 'zqx';
const PLACEHOLDER = /(["']|\$\w*\$|)zqx(\d+)z\1/gi;

/** Nodes that are written with an operator, and so may need parentheses. */
const OPERATORS = new Set([
  'A_Expr',
  'BoolExpr',
  'NullTest',
  'BooleanTest',
  'CollateClause',
  'JsonIsPredicate',
]);

/** The same among the functions that SQL has syntax for, as in `a AT TIME ZONE b`. */
const OPERATOR_FUNCTIONS = new Set<unknown>(['timezone', 'is_normalized', 'overlaps']);

/** Fields that take any expression as it is. */
const FREE = new Set(['whereClause', 'havingClause', 'quals', 'val']);

/** Fields whose strings are numbers or the parser's own codes. */
const CODES = new Set(['fval', 'bsval', 'subtype', 'tgenabled']);

/** Fields in which a keyword is the grammar's. */
const KEYWORD_FIELDS = new Set(['defname', 'priv_name', 'cmd_name']);

/** What the parser writes for some phrases of SQL. */
const PHRASE =
  /^(validUntil|alter system|(NOT )?BETWEEN( SYMMETRIC)?|TRANSACTION( SNAPSHOT)?|SESSION CHARACTERISTICS|read (un)?committed|repeatable read|NFK?[CD])$/;

const OPERATOR = /^[-+*/<>=~!@#%^&|`?]+$/;

/** The way to a value from the root, nearest first. */
interface Place {
  readonly key: string;
  readonly holder: Fields;
  readonly outer: Place | undefined;
}

/** The text of a node, with what the plan names put in by us. Only a check tells whether it is right. */
export function repaired(node: object, plan: Plan, tools: Tools): string {
  const fills: ((quote: string, before: string) => string)[] = [];
  const placeholder = (fill: (typeof fills)[number]) => `${PREFIX}${fills.push(fill) - 1}z`;

  function copy(value: unknown, place: Place | undefined): unknown {
    if (Array.isArray(value)) return value.map((item) => copy(item, place));
    if (typeof value === 'string' && place && isText(value, place, plan, tools)) {
      return placeholder((quote, before) => quoted(value, place, quote, before));
    }
    if (!isFields(value)) return value;
    if (plan.operands && place && isOperand(value, place)) {
      const sval = placeholder(() => `(${repaired(value, plan, tools)})`);
      return { ColumnRef: { fields: [{ String: { sval } }] } };
    }
    // Version 18 leaves an empty string out.
    const holder = place?.key === 'String' || place?.key === 'sval' ? { sval: '', ...value } : value;
    // The parser leaves these out. The deparser would write the keywords of an empty list, and take `false` for a flag.
    const entries = Object.entries(holder).filter(([, each]) =>
      Array.isArray(each) ? each.length > 0 : each !== false,
    );
    return Object.fromEntries(entries.map(([key, each]) => [key, copy(each, { key, holder, outer: place })]));
  }

  const text = tools.print(copy(node, undefined) as object);
  return text.replace(
    PLACEHOLDER,
    (whole, quote: string, number: string, index: number) =>
      fills[Number(number)]?.(quote, text.slice(index - 2, index)) ?? whole,
  );
}

function isOperand(wrapper: Fields, { key, holder, outer }: Place): boolean {
  const kind = kindOf(wrapper);
  if (kind === undefined || FREE.has(key)) return false;
  // Every other operator binds tighter than NOT.
  if (outer?.key === 'BoolExpr') return kind === 'BoolExpr';
  if (outer?.key === 'A_Indirection' && key === 'arg') return true;
  const node = wrapper[kind];
  if (kind === 'SubLink') return Boolean(at(node, 'testexpr'));
  if (kind === 'XmlExpr') return at(node, 'op') === 'IS_DOCUMENT';
  if (kind === 'FuncCall') {
    const name = at(listAt(node, 'funcname').at(-1), 'String', 'sval');
    return at(node, 'funcformat') === 'COERCE_SQL_SYNTAX' && OPERATOR_FUNCTIONS.has(name);
  }
  // `-1::text` would cast first. The value of a setting or an option takes no parentheses.
  const isNegative = Number(at(node, 'ival', 'ival') ?? at(node, 'fval', 'fval')) < 0;
  if (holder['funcformat'] === 'COERCE_SQL_SYNTAX' && (isNegative || kind === 'TypeCast')) return true;
  return OPERATORS.has(kind) || (isNegative && key === 'arg' && !('defname' in holder));
}

/** Whether a string is a name or a value that needs quotes, and no word of the grammar. */
function isText(value: string, { key, outer }: Place, { texts }: Plan, tools: Tools): boolean {
  if (texts === 'none' || CODES.has(key) || PHRASE.test(value)) return false;
  if (!holdsText(key) && tools.enumValues.has(value)) return false;
  if (value === '') return !key.endsWith('name');
  const list = outer?.key === 'String' ? outer.outer : undefined;
  const parts = list ? listAt(list.holder, list.key) : [];
  if (parts.length > 0 && OPERATOR.test(value)) return false;
  if (!/^[a-z_][a-z0-9_]*$/.test(value) || value.includes(PREFIX) || !canBeName(value)) return true;
  if (texts !== 'keywords' || KEYWORD_FIELDS.has(key) || at(parts, 0, 'String', 'sval') === 'pg_catalog') {
    return false;
  }
  return (
    !(list?.key === 'names' && TYPE_WORDS.has(value) && !wasQuoted(list.holder)) && tools.isKeyword(value)
  );
}

/** `quote` is what the deparser put around the placeholder, and `before` the two characters ahead of that. */
function quoted(text: string, { outer }: Place, quote: string, before: string): string {
  if (quote.startsWith('$')) return dollarQuoted(text, quote);
  const isValue = outer?.key === 'sval' || (outer?.outer?.key === 'arg' && before === '= ');
  return quote === "'" || isValue || !canBeName(text) ? quotedString(text) : quotedName(text);
}
