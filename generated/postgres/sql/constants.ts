import { at, isFields, kindOf } from './tree.js';

export type Constant = number | bigint | string | boolean | null;

const MEMBERS = { Integer: 'ival', Float: 'fval', Boolean: 'boolval', String: 'sval', BitString: 'bsval' };

const FIELDS_OF_CONSTANT = new Set([...Object.values(MEMBERS), 'isnull', 'location']);

export function constantOf(node: object | null | undefined): Constant | undefined {
  const kind = kindOf(node);
  // The value of an option is a node of its own.
  if (kind && Object.hasOwn(MEMBERS, kind))
    return valueOf(MEMBERS[kind as keyof typeof MEMBERS], at(node, kind));
  const constant = kind ? at(node, 'A_Const') : node;
  if (!isFields(constant) || Object.keys(constant).some((key) => !FIELDS_OF_CONSTANT.has(key)))
    return undefined;
  const member = Object.values(MEMBERS).find((key) => constant[key]);
  if (member) return valueOf(member, constant[member]);
  return kind || constant['isnull'] ? null : undefined;
}

function valueOf(member: string, holder: unknown): Constant {
  const value = at(holder, member) as Constant | undefined;
  if (member === 'fval') return exactly(String(value ?? 0));
  return value ?? (member === 'ival' ? 0 : member === 'boolval' ? false : '');
}

/** The parser keeps the text of every number that is no 32-bit integer, as in `1.5`, `-0xFFFFFFFFF` or `1_000_000_000_000`. */
function exactly(written: string): number | bigint | string {
  const text = written.replaceAll('_', '');
  const [, minus, digits] = /^(-?)(\d+|0[xob][\da-f]+)$/i.exec(text) ?? [];
  if (digits === undefined) {
    const number = Number(text);
    return Number.isFinite(number) && significant(String(number)) === significant(text) ? number : text;
  }
  const integer = minus ? -BigInt(digits) : BigInt(digits);
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

function significant(number: string): string {
  return number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
}
