import { fieldsByKey } from '../../profile/slots.js';
import { isObject, type JsonObject } from '../../runtime/leaves.js';
import { payloadName } from '../../runtime/variants.js';
import type { Field, Message, Schema } from '../../schema/model.js';
import { hasOwnJsonForm, isAny } from '../../schema/traits.js';
import { oncePer } from '../../support/remember.js';

/** The fields that are set in one message, with their values. */
export type Instance = readonly (readonly [Field, unknown])[];

const keysOf = oncePer(fieldsByKey);

/** Unknown names and `null` are left out. */
export function instanceOf(type: Message, value: JsonObject): Instance {
  const fields = keysOf(type);
  const instance: [Field, unknown][] = [];
  for (const key in value) {
    const field = fields.get(key);
    if (field && value[key] !== null) instance.push([field, value[key]]);
  }
  return instance;
}

/** The name of an `Any`'s payload. */
export function payloadOf(any: JsonObject): string | undefined {
  return typeof any['@type'] === 'string' ? payloadName(any['@type']) : undefined;
}

/** Every message inside a valid root, the payloads of `Any` too. */
export function* instancesIn(schema: Schema, root: Message, value: unknown): Generator<Instance> {
  const stack: [Message, unknown][] = [[root, value]];
  for (let next; (next = stack.pop());) {
    const [declared, message] = next;
    if (!isObject(message)) continue;
    const type = isAny(declared) ? schema.messages.get(payloadOf(message) ?? '') : declared;
    if (!type || hasOwnJsonForm(type)) continue;
    const instance = instanceOf(type, message);
    yield instance;
    for (const [field, held] of instance) {
      if (field.type.kind !== 'message') continue;
      const items = field.cardinality === 'single' ? [held] : Object.values(held as object);
      for (const item of items) stack.push([field.type, item]);
    }
  }
}
