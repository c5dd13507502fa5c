import type { EnumShape, LeafShape } from '../../runtime/guards/table.js';
import { FLOAT_LIMIT, INTEGER_RANGES, type Form, type LeafKind } from '../../runtime/leaves.js';
import { UsageError } from '../../support/errors.js';
import { anyOf, type JsonSchema } from './keywords.js';
import {
  DECIMAL_PATTERN,
  type IntegerKind,
  integerPattern,
  mapKeyPattern,
  TEXT_PATTERNS,
} from './patterns.js';

const NON_FINITE: JsonSchema = { enum: ['NaN', 'Infinity', '-Infinity'] };

const text = (pattern: string): JsonSchema => ({ type: 'string', pattern });

/** Patterns and not `format`, which most validators take for a note and strict ones refuse. */
export function leafSchema({ leaf, forms }: LeafShape): JsonSchema {
  if (forms) return anyOf(forms.flatMap((form) => numberSchemas(leaf, form)));
  if (leaf === 'bool') return { type: 'boolean' };
  const isPatterned = leaf === 'bytes' || leaf === 'timestamp' || leaf === 'duration' || leaf === 'fieldMask';
  return isPatterned ? text(TEXT_PATTERNS[leaf]) : { type: 'string' };
}

export function enumSchema({ values, open }: EnumShape): JsonSchema {
  return anyOf([
    ...(values.length > 0 ? [{ enum: values }] : []),
    ...(open ? numberSchemas('int32', 'number') : []),
  ]);
}

export function mapKeySchema(leaf: LeafKind): JsonSchema | undefined {
  if (leaf === 'string') return undefined;
  return leaf === 'bool' ? { enum: ['true', 'false'] } : text(mapKeyPattern(leaf as IntegerKind));
}

function numberSchemas(leaf: LeafKind, form: Form): JsonSchema[] {
  if (form === 'bigint') {
    throw new UsageError('JSON has no bigint, so the output "json-schema" cannot go with "int64": "bigint".');
  }
  if (form === 'nonFinite') return [NON_FINITE];
  const isFloat = leaf === 'float' || leaf === 'double';
  if (form === 'string')
    return isFloat ? [text(DECIMAL_PATTERN), NON_FINITE] : [text(integerPattern(leaf as IntegerKind))];
  if (leaf === 'double') return [{ type: 'number' }];
  if (isFloat) return [{ type: 'number', exclusiveMinimum: -FLOAT_LIMIT, exclusiveMaximum: FLOAT_LIMIT }];
  const [minimum, maximum] = INTEGER_RANGES[leaf as IntegerKind].map(Number);
  return [{ type: 'integer', minimum, maximum }];
}
