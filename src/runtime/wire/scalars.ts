import { shortestFloat } from '../float.js';
import { exactInteger, formOf, INTEGER_RANGES, SCALAR_LEAVES } from '../leaves.js';
import { describe } from '../paths.js';
import { fromBase64, toBase64 } from './text.js';
import type { Scalar, Tree } from './tree.js';
import { type EnumType, type FieldType, type Form, NULL_VALUE } from './types.js';

/** Reads a scalar or an enum in any ProtoJSON spelling. An enum's unknown name is returned as it is. */
export function scalarFromJson(tree: Tree, field: FieldType, json: unknown): Scalar {
  const value = parseScalar(field, json);
  if (value !== undefined) return value;
  return tree.fail(
    `${describe(json)} is not a valid ${'type' in field ? field.type.name : field.kind}`,
    field,
  );
}

/** Writes a scalar or an enum in that form, or as canonical ProtoJSON does. */
export function scalarToJson(tree: Tree, field: FieldType, value: Scalar, form?: Form): unknown {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'object') return toBase64(value);
  if (typeof value === 'bigint') {
    if (form !== 'number') return form === 'bigint' ? value : String(value);
    if (Number.isSafeInteger(Number(value))) return Number(value);
    return tree.fail(`${value} is too large for a number. Generate with --int64 string or bigint.`, field);
  }
  if (field.kind === 'enum') {
    if (field.type.name === NULL_VALUE && value === 0) return null;
    const name = field.type.names.get(value);
    if (form === 'number' || name === undefined) return value;
    const { style } = field.traits;
    return (style && field.type.styles().spell({ name, number: value }, style)) ?? name;
  }
  if (!Number.isFinite(value)) return String(value);
  const number = field.kind === 'float' ? shortestFloat(value) : value;
  if (form === 'string') return numberText(number);
  return form === 'bigint' && Number.isInteger(number) ? BigInt(number) : number;
}

/** As `String`, but -0 keeps its sign. */
export function numberText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

function parseScalar(field: FieldType, json: unknown): Scalar | undefined {
  if (field.kind === 'message') return undefined;
  if (field.kind === 'enum') return parseEnum(field.type, json);
  const leaf = SCALAR_LEAVES[field.kind];
  if (formOf(leaf, json) === undefined) return undefined;
  switch (leaf) {
    case 'bool':
    case 'string':
      return json as boolean | string;
    case 'bytes':
      return fromBase64(json as string);
    case 'float':
      return Math.fround(Number(json));
    case 'double':
      return Number(json);
    case 'int32':
    case 'uint32':
      // Adding 0 turns -0 into 0.
      return Number(json) + 0;
    default: {
      const value =
        typeof json === 'string' ? (exactInteger(json) as bigint) : BigInt(json as number | bigint);
      // A double rounds the largest value up. Programs use that value for "all", so take it back.
      const [, most] = INTEGER_RANGES[leaf];
      return value > most ? most : value;
    }
  }
}

function parseEnum(type: EnumType, json: unknown): Scalar | undefined {
  if (json === null) return type.name === NULL_VALUE ? 0 : undefined;
  if (typeof json === 'string') return type.numbers.get(json) ?? type.styles().find(json)?.number ?? json;
  return formOf('int32', json) && Number(json) + 0;
}
