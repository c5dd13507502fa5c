import { own } from '../own.js';
import { describe } from '../paths.js';
import { payloadName, UNSET } from '../variants.js';
import type { Match, Oneof, Unwrap } from './match-types.js';

type Dictionary<Value = unknown> = { readonly [key: string]: Value };

/** `nullKeys` are the members whose value may be `null`. In any other it means "absent". */
export function createMatch<Oneofs extends Oneof>(
  nullKeys: readonly string[],
  oneofs: readonly Oneofs[],
): Match<Oneofs> {
  return (
    node: Dictionary,
    cases: Dictionary<(value: unknown) => unknown>,
    fallback?: (node: unknown, variant: string) => unknown,
  ) => {
    if (typeof node !== 'object' || node === null) {
      throw new TypeError(`match needs an object, but was given ${describe(node)}.`);
    }
    const url = node['@type'];
    const keys = typeof url === 'string' ? [] : Object.keys(node).filter((key) => isSet(node, key, nullKeys));
    const [member, second] = membersAmong(keys, cases, oneofs);
    if (second !== undefined) {
      throw new TypeError(
        `match takes one variant, but was given both ${describe(member)} and ${describe(second)}.`,
      );
    }
    const variant = typeof url === 'string' ? payloadName(url) : (member ?? UNSET);
    const handle = own(cases, variant);
    if (handle) return handle(member === undefined ? node : node[member]);
    if (fallback) return fallback(node, variant);
    throw new TypeError(
      `match found ${describe(variant)}, which the types did not expect here. Its cases are: ` +
        `${Object.keys(cases).join(', ')}. Give it a fallback, or add such a message to the corpus.`,
    );
  };
}

export function createUnwrap<Oneofs extends Oneof>(nullKeys: readonly string[]): Unwrap<Oneofs> {
  const unwrap = (node: Dictionary | null | undefined, variant: string) => {
    if (node === undefined || node === null) return undefined;
    const url = node['@type'];
    if (typeof url === 'string' && payloadName(url) === variant) return node;
    return isSet(node, variant, nullKeys) ? node[variant] : undefined;
  };
  return unwrap as Unwrap<Oneofs>;
}

function isSet(node: Dictionary, key: string, nullKeys: readonly string[]): boolean {
  const value = own(node, key);
  return value !== undefined && (value !== null || nullKeys.includes(key));
}

/** The node's keys and the cases together tell which message it is. In a wrapper, each key is a member. */
function membersAmong(keys: string[], cases: Dictionary, oneofs: readonly Oneof[]): string[] {
  if (keys.length === 1 && own(cases, keys[0] as string)) return keys;
  const oneof = oneofs.find(
    ({ members, others }) =>
      keys.every((key) => members.includes(key) || others.includes(key)) &&
      Object.keys(cases).every((variant) => variant === UNSET || members.includes(variant)),
  );
  return oneof ? keys.filter((key) => oneof.members.includes(key)) : keys;
}
