import { decodeEntries, encodeMessage, errorAt, joinMessages } from '../../src/corpus/convert.js';
import type { ConvertFormat } from '../../src/corpus/corpus.js';
import type { Message, Schema } from '../../src/schema/schema.js';

/**
 * The messages in these bytes as ProtoJSON, not yet judged. JSON stays as it is spelled, with a bigint for an
 * integer past 2^53. The other formats give canonical ProtoJSON.
 */
export function decodeMessages(
  schema: Schema,
  type: Message,
  bytes: Uint8Array,
  format: ConvertFormat,
): unknown[] {
  return Array.from(decodeEntries(schema, type, bytes, format), (entry) => {
    if ('error' in entry) throw errorAt(entry.origin, entry.error);
    return entry.value;
  });
}

export function encodeMessages(
  schema: Schema,
  type: Message,
  values: readonly unknown[],
  format: ConvertFormat,
): Uint8Array {
  return joinMessages(
    values.map((value) => encodeMessage(schema, type, value, format)),
    format,
  );
}

/** Whether its strings are free of the characters that XML cannot carry. */
export function fitsXml(value: unknown): boolean {
  if (typeof value === 'string') return !/[^\t\n\r -\uFFFD]/.test(value);
  return typeof value !== 'object' || value === null || Object.entries(value).flat().every(fitsXml);
}
