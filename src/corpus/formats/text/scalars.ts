import { numberText, scalarFromJson, scalarToJson } from '../../../runtime/wire/scalars.js';
import type { Scalar, Tree } from '../../../runtime/wire/tree.js';
import type { FieldType } from '../../../runtime/wire/types.js';
import { escapeBytes, unescapeString } from '../../../schema/source/escapes.js';
import { SyntaxFault } from '../../../schema/source/tokens.js';
import { utf8Text } from '../../../support/encoding.js';
import type { Scanner } from './scanner.js';

export const NAME = /^[A-Za-z_]\w*$/;
const INTEGER = /^(?:0x[\da-f]{1,64}|0[0-7]{0,64}|[1-9]\d{0,64})$/i;
const REAL = /^((?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)f?$/i;
const TRUE = ['true', 'True', 't', '1'];
const FALSE = ['false', 'False', 'f', '0'];

// Beside what the syntax needs, whatever a terminal would obey.
const NEEDS_ESCAPE = /["\\\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Reads the value of a field. An enum's unknown name is returned as it is. */
export function readScalar(scanner: Scanner, tree: Tree, field: FieldType): Scalar {
  const { offset } = scanner;
  if (field.kind === 'bytes') return new Uint8Array(readString(scanner));
  if (field.kind === 'string') {
    return utf8Text(readString(scanner)) ?? scanner.fail('the string is not UTF-8', offset);
  }
  const sign = field.kind !== 'bool' && scanner.take('-') ? '-' : '';
  const value = parseLiteral(tree, field, sign, scanner.token);
  if (value === undefined) {
    return scanner.expected(`a value of type ${'type' in field ? field.type.name : field.kind}`);
  }
  scanner.next();
  return value;
}

/** Passes the value of a field whose type is not known. */
export function skipScalar(scanner: Scanner): void {
  if (scanner.atString()) return void readString(scanner);
  scanner.take('-');
  if (![NAME, INTEGER, REAL].some((pattern) => pattern.test(scanner.token))) scanner.expected('a value');
  scanner.next();
}

export function scalarText(tree: Tree, field: FieldType, value: Scalar): string {
  if (typeof value === 'object') return `"${escapeBytes(value)}"`;
  if (typeof value === 'string') {
    return `"${value.replace(NEEDS_ESCAPE, (character) => escapeBytes(Buffer.from(character)))}"`;
  }
  if (typeof value !== 'number') return String(value);
  if (field.kind === 'enum') return field.type.names.get(value) ?? String(value);
  if (Number.isFinite(value)) return numberText(scalarToJson(tree, field, value) as number);
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
}

/** Strings side by side are one. */
function readString(scanner: Scanner): Buffer {
  if (!scanner.atString()) scanner.expected('a string in quotes');
  const parts: Uint8Array[] = [];
  for (; scanner.atString(); scanner.next()) {
    try {
      parts.push(
        unescapeString(
          { kind: 'string', text: scanner.token, line: 1, column: 1, comments: [] },
          { refuseHalves: true },
        ),
      );
    } catch (error) {
      throw error instanceof SyntaxFault ? scanner.fail(error.message) : error;
    }
  }
  return Buffer.concat(parts);
}

function parseLiteral(tree: Tree, field: FieldType, sign: string, token: string): Scalar | undefined {
  if (field.kind === 'bool') return TRUE.includes(token) ? true : FALSE.includes(token) ? false : undefined;
  if (field.kind === 'float' || field.kind === 'double') {
    if (/^nan$/i.test(token)) return NaN;
    const digits = /^inf(?:inity)?$/i.test(token) ? 'Infinity' : REAL.exec(token)?.[1];
    if (digits === undefined) return undefined;
    return field.kind === 'float' ? Math.fround(Number(sign + digits)) : Number(sign + digits);
  }
  if (field.kind === 'enum' && sign === '' && NAME.test(token)) return scalarFromJson(tree, field, token);
  if (!INTEGER.test(token)) return undefined;
  const magnitude = BigInt(token.replace(/^0(?=\d)/, '0o'));
  return scalarFromJson(tree, field, sign ? -magnitude : magnitude);
}
