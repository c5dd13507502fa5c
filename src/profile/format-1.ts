// All that is known of format 1, which has no counts by context. A sum that it went into has them for only a part
// of its messages. Such counts would prove things that are false, so they are taken as none.
import type { Schema } from '../schema/schema.js';
import type { ContextTree } from './context-tree.js';
import type { Profile } from './profile.js';
import { hasContexts } from './tags.js';

const FIELD_COUNTS = new Set(['present', 'null', 'protoKey', 'number', 'string', 'nonFinite', 'otherPrefix']);

const NO_CONTEXTS =
  'The profile, or a part of it, is of format 1 and has no counts by context. So --strict applied "values" and ' +
  '"presence", and left out "cases", "holders", "tuples" and "keys". Run "protonarrow infer" on the whole corpus to get them.';

/** The contexts that can be relied on, and a note if the profile lacks them. */
export function soundContexts(
  schema: Schema,
  { messages, contexts = new Map() }: Profile,
): { tree: ContextTree; lacking?: string } {
  const areWhole = [...messages].every(([name, count]) => {
    const message = schema.messages.get(name);
    return !message || !hasContexts(message) || contexts.get(name)?.instances === count;
  });
  return areWhole ? { tree: contexts } : { tree: new Map(), lacking: NO_CONTEXTS };
}

/** The JSON of format 1 as that of format 2. */
export function upgraded(json: Record<string, unknown>, version: unknown): Record<string, unknown> {
  return version === 1 ? { contexts: {}, ...json } : json;
}

/** A sum of such profiles stays one, so that the release which wrote them can read it. */
export function fitsFormat1({ contexts, fields }: Profile): boolean {
  return (
    !contexts?.size &&
    [...fields.values()].every((counts) => [...counts.keys()].every((name) => FIELD_COUNTS.has(name)))
  );
}
