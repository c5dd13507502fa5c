import type { Data } from '../ast.js';

export type JsonSchema = { readonly [keyword: string]: Data | undefined };

export const NULL: JsonSchema = { type: 'null' };

export function reference(name: string): JsonSchema {
  return { $ref: `#/$defs/${name}` };
}

export function anyOf(arms: readonly JsonSchema[]): JsonSchema {
  return arms.length > 1 ? { anyOf: arms } : (arms[0] ?? { not: {} });
}

/** Validators written in JavaScript find these on every object, unless they go through its keys. */
function isInherited(key: string): boolean {
  return key in Object.prototype;
}

export function properties(entries: readonly (readonly [string, JsonSchema])[]): JsonSchema {
  const plain = entries.filter(([key]) => !isInherited(key));
  const inherited = entries
    .filter(([key]) => isInherited(key))
    .map(([key, each]) => [`^${key}$`, each] as const);
  return {
    properties: plain.length > 0 ? Object.fromEntries(plain) : undefined,
    patternProperties: inherited.length > 0 ? Object.fromEntries(inherited) : undefined,
  };
}

/** An object has this key, and what it holds passes `value`. */
export function has(key: string, value: JsonSchema = {}): JsonSchema {
  const present = isInherited(key)
    ? { not: { propertyNames: { not: { const: key } } } }
    : { required: [key] };
  return { ...present, ...properties([[key, value]]) };
}

/** An object with these keys and no others, which also meets the conditions. */
export function closedObject(
  entries: readonly (readonly [string, JsonSchema])[],
  required: readonly string[],
  conditions: readonly JsonSchema[],
): JsonSchema {
  const plain = required.filter((key) => !isInherited(key));
  const all = [...required.filter(isInherited).map((key) => has(key)), ...conditions];
  return {
    type: 'object',
    ...properties(entries),
    required: plain.length > 0 ? plain : undefined,
    additionalProperties: false,
    allOf: all.length > 0 ? all : undefined,
  };
}
