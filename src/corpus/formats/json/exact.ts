import { exactInteger, isObject } from '../../../runtime/leaves.js';
import { setKey } from '../../../runtime/wire/to-json.js';
import { lineAt } from '../../../support/json-fault.js';
import { endOfString } from '../../../support/quoted.js';
import { quote } from '../../../support/words.js';
import { Fault } from '../../fault.js';

/** As `JSON.parse`, but it loses nothing: an integer past 2^53 is a bigint, and a repeated key is refused. */
export function parseExactJson(text: string): unknown {
  // This finds any syntax error, so the loop need not look at commas and colons.
  JSON.parse(text);
  const tokens = /[{}[\]"]|[\w.+-]+/g;
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [];
  let key: string | undefined;
  for (let match; (match = tokens.exec(text));) {
    const parent = open.at(-1) ?? top;
    if (match[0] === '}' || match[0] === ']') {
      open.pop();
      continue;
    }
    if (match[0] === '"') tokens.lastIndex = endOfString(text, match.index) ?? text.length;
    const value = valueOf(text.slice(match.index, tokens.lastIndex));
    if (Array.isArray(parent)) {
      parent.push(value);
    } else if (key === undefined) {
      key = value as string;
      if (Object.hasOwn(parent, key)) {
        throw new Fault(`an object has the key ${quote(key)} twice`, lineAt(text, match.index));
      }
    } else {
      setKey(parent, key, value);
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
