import { numberText } from '../../../runtime/wire/scalars.js';
import { toJson } from '../../../runtime/wire/to-json.js';
import type { Message, Schema } from '../../../schema/schema.js';
import type { Writer } from '../../format.js';
import { treeOf } from '../../trees.js';

export const writer: Writer = { encode: encodeJson };

/** Canonical ProtoJSON, on one line. */
function encodeJson(schema: Schema, type: Message, value: unknown): string {
  // JSON's own limit counts levels of objects, not of messages, and is checked with the rest of the message.
  return jsonLine(toJson(treeOf(schema, type, value, { deepest: Infinity })));
}

/** As `JSON.stringify` and a line end, but depth costs no stack and -0 keeps its sign. */
export function jsonLine(root: unknown): string {
  let text = '';
  const pending = ['\n', piece(root)];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      text += next;
      continue;
    }
    const isArray = Array.isArray(next);
    const entries = Object.entries(next);
    text += isArray ? '[' : '{';
    pending.push(isArray ? ']' : '}');
    for (let entry; (entry = entries.pop());) {
      const comma = entries.length > 0 ? ',' : '';
      pending.push(piece(entry[1]), isArray ? comma : `${comma}${JSON.stringify(entry[0])}:`);
    }
  }
  return text;
}

/** Finished text, or an array or object that is still to write. */
function piece(value: unknown): string | object {
  if (typeof value === 'object' && value !== null) return value;
  return typeof value === 'number' ? numberText(value) : JSON.stringify(value);
}
