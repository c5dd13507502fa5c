// All that is known of formats 1 and 2. Format 1 has no counts by context. A sum that it went into has them for only
// a part of its messages. Such counts would prove things that are false, so they are taken as none. Format 2 has no
// sources, and no counts by oneof, of empty values or of annotated strings.
import { isObject } from '../runtime/leaves.js';
import type { Schema } from '../schema/schema.js';
import type { ContextTree } from './context-tree.js';
import { total, type Profile } from './profile.js';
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

/** Whether the counts that came with format 3 cover every message. */
export function isCurrent({ olderRoots = 0 }: Profile): boolean {
  return olderRoots === 0;
}

export function tooOldFor(what: string): string {
  return `The profile, or a part of it, is of an older format and has no counts for ${what}. Run "protonarrow infer" on the whole corpus to get them.`;
}

/** The JSON of an older format as that of today's. */
export function upgraded(json: Record<string, unknown>, version: unknown): Record<string, unknown> {
  if (version !== 1 && version !== 2) return json;
  const counts = isObject(json.roots) ? Object.values(json.roots) : [];
  const olderRoots = counts.reduce((sum: number, count) => sum + Number(count), 0);
  return { ...(version === 1 && { contexts: {} }), ...json, olderRoots };
}

/** A sum of older profiles keeps their format, so that the release which wrote them can read it. */
export function olderVersionOf({ roots, olderRoots = 0, contexts, fields }: Profile): 1 | 2 | undefined {
  if (olderRoots < total(roots)) return undefined;
  const names = [...fields.values()].flatMap((counts) => [...counts.keys()]);
  return !contexts?.size && names.every((name) => FIELD_COUNTS.has(name)) ? 1 : 2;
}
