import { formOf, isObject, isText, type JsonObject } from '../leaves.js';
import { hiddenKey, own } from '../own.js';
import { TYPE_URL_PREFIX } from '../variants.js';
import type { Check, Field, Links } from './checks.js';
import type { AnyShape, CasesShape, EnumShape, LeafShape } from './table.js';

/** Whether a value passes, or undefined if that depends on what it holds. */
export function passesAlone(check: Check, value: unknown): boolean | undefined {
  switch (check.kind) {
    case 'slot':
    case 'message':
    case 'cases':
    case 'map':
    case 'any':
      return isObject(value) && undefined;
    case 'int32':
      return typeof value === 'number' && (value | 0) === value;
    case 'string':
      return isText(value);
    case 'list':
    case 'tuple':
      return Array.isArray(value) && undefined;
    case 'enum':
      return (
        check.values?.has(value) || (!!(check.shape as EnumShape).open && formOf('int32', value) === 'number')
      );
    case 'bool':
      return typeof value === 'boolean';
    case 'leaf':
      return isSpelled(check.shape as LeafShape, value);
    case 'json':
      if (typeof value === 'object') return value === null || undefined;
      return isText(value) || typeof value === 'boolean' || Number.isFinite(value);
    case 'unknown':
      return true;
  }
}

/** Whether `null` in this field means "absent", be that a spelling that the types take or not. */
export function isAbsence({ nullable, check }: Field): boolean {
  return nullable || passesAlone(check, null) === false;
}

function isSpelled({ leaf, forms }: LeafShape, value: unknown): boolean {
  const form = formOf(leaf, value);
  if (form === undefined || form === 'plain' || forms === undefined) return form !== undefined;
  // `formOf` takes a bigint as a float's number, which the type `number` does not.
  if (typeof value === 'bigint') return forms.includes('bigint');
  return forms.includes(form) || (form === 'nonFinite' && forms.includes('string'));
}

/** A promise, a date or a map has no keys, and would pass for an empty message. */
export function isData(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** A field whose value would be lost, as only own and enumerable keys are checked, encoded and sent. */
export function hiddenField(message: object, { fields, barred }: Links): string | undefined {
  return hiddenKey(message, (key) => fields.has(key) || barred.has(key) || key === '@type');
}

/** Whether `key in message` would choose the wrong variant if this key were there with `undefined`. */
export function misleads({ fields, barred, isToldByKey }: Links, key: string, isPayload: boolean): boolean {
  return fields.has(key) || barred.has(key) ? isToldByKey : isPayload;
}

/** The value of a message's tag, or the key of the member that its oneof has. Undefined if it has none. */
export function tagIn(message: JsonObject, { tag, oneof }: Pick<CasesShape, 'tag' | 'oneof'>): unknown {
  if (oneof === undefined) return own(message, tag) ?? undefined;
  const isSet = (key: string) =>
    message[key] === null ? oneof.holdingNull?.includes(key) : message[key] !== undefined;
  return Object.keys(message).find((key) => isSet(key) && oneof.members.includes(key));
}

export function takesUrl({ prefixes }: AnyShape, url: string, payload: string): boolean {
  return prefixes === 'any' || (prefixes ?? [TYPE_URL_PREFIX]).some((prefix) => url === prefix + payload);
}
