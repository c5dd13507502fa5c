import { isObject } from '../../runtime/leaves.js';
import { exactInteger, numberText } from '../../runtime/wire/scalars.js';
import { setKey, toJson } from '../../runtime/wire/to-json.js';
import type { Message, Schema } from '../../schema/model.js';
import { lineAt } from '../../support/json-fault.js';
import { quote } from '../../support/words.js';
import { Fault } from '../fault.js';
import { endOfString } from './strings.js';
import { treeOf } from './trees.js';

/** Canonical ProtoJSON, on one line. */
export function encodeJson(schema: Schema, type: Message, value: unknown): string {
  // JSON's own limit counts levels of objects, not of messages, and is checked with the rest of the message.
  return jsonLine(toJson(treeOf(schema, type, value, { deepest: Infinity })));
}

/** As `JSON.parse`, but it loses nothing: an integer past 2^53 is a bigint, and a repeated key is refused. */
export function parseExactJson(text: string): unknown {
  // This finds any syntax error, so the loop need not look at commas and colons.
  JSON.parse(text);
  const tokens = /[{}[\]"]|[\w.+-]+/g;
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [];
  let key: string | undefined;
  for (let match; (match = tokens.exec(text));) {
    const holder = open.at(-1) ?? top;
    if (match[0] === '}' || match[0] === ']') {
      open.pop();
      continue;
    }
    if (match[0] === '"') tokens.lastIndex = endOfString(text, match.index) ?? text.length;
    const value = valueOf(text.slice(match.index, tokens.lastIndex));
    if (Array.isArray(holder)) {
      holder.push(value);
    } else if (key === undefined) {
      key = value as string;
      if (Object.hasOwn(holder, key)) {
        throw new Fault(`an object has the key ${quote(key)} twice`, lineAt(text, match.index));
      }
    } else {
      setKey(holder, key, value);
      key = undefined;
    }
    if (Array.isArray(value) || isObject(value)) open.push(value);
  }
  return top[0];
}

function valueOf(token: string): unknown {
  if (token === '{') return {};
  if (token === '[') return [];
  const value: unknown = JSON.parse(token);
  const isRounded = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return isRounded ? (exactInteger(token) ?? value) : value;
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
