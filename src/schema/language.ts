import type { ScalarName } from './schema.js';

export const EDITIONS: readonly string[] = ['2023', '2024', '2026'];

export const MAX_FIELD_NUMBER = 2 ** 29 - 1;
export const MAX_INT32 = 2 ** 31 - 1;

/** How deep messages may be declared in one another. protoc stops at the same depth. */
export const MAX_NESTING = 31;

/** How deep an option's value may be. */
export const MAX_OPTION_DEPTH = 100;

const SCALAR_NAMES: ReadonlySet<string> = new Set<ScalarName>([
  'double',
  'float',
  'int32',
  'int64',
  'uint32',
  'uint64',
  'sint32',
  'sint64',
  'fixed32',
  'fixed64',
  'sfixed32',
  'sfixed64',
  'bool',
  'string',
  'bytes',
]);

export function isScalarName(name: string): name is ScalarName {
  return SCALAR_NAMES.has(name);
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

export function qualify(scope: string, name: string): string {
  return scope === '' ? name : `${scope}.${name}`;
}

/** `a.b` for `a.b.c`, and the empty scope for `a`. */
export function enclosing(fullName: string): string {
  return fullName.slice(0, Math.max(0, fullName.lastIndexOf('.')));
}

export function defaultJsonName(name: string): string {
  if (!name.includes('_')) return name;
  return name.replace(/_+(.?)/g, (_, next: string) => next.toUpperCase());
}

/** Reads a decimal, hexadecimal or octal integer. */
export function integerOf(text: string): bigint | undefined {
  const [, sign, digits] = /^(-?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const size = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  return sign ? -size : size;
}

export function floatOf(text: string): number | undefined {
  const integer = integerOf(text);
  if (integer !== undefined && integer !== 0n) return Number(integer);
  if (/^-?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (/^-?nan$/i.test(text)) return NaN;
  const number = /^-?\.?\d/.test(text) ? Number(text.replace(/f$/i, '')) : NaN;
  return Number.isNaN(number) ? undefined : number;
}

export function utf8(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('utf8');
}
