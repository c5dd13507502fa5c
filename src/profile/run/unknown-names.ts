import type { MessageEntry, Origin } from '../../corpus/corpus.js';
import { howToLoad } from '../../schema/disk/unloaded.js';
import type { Schema } from '../../schema/schema.js';
import { describeUnknown, type Unknown } from '../faults.js';

/** The line of an unknown name, where the reader kept it. Otherwise that of its message. */
export function originOfUnknown(entry: MessageEntry, unknown: Unknown): Origin {
  const written = writtenName(entry, unknown);
  return written ? { ...entry.origin, line: written.line } : entry.origin;
}

/** Words an unknown name with what the counter cannot know: how the format spells names, and what is not loaded. */
export function describeIn(schema: Schema, entry: MessageEntry, unknown: Unknown): string {
  const advice = unknown.kind === 'payload' ? howToLoad(schema, unknown.name) : undefined;
  if (advice) return `unknown ${unknown.what}. ${advice}`;
  return describeUnknown({ ...unknown, known: writtenName(entry, unknown)?.known?.() ?? unknown.known });
}

function writtenName({ findUnknown }: MessageEntry, { name, parent, step }: Unknown) {
  return findUnknown?.(name, parent, step);
}

export function unknownAdvice(names: number): string {
  return `Use a schema that has ${names === 1 ? 'it' : 'them'}, --ignore-unknown to count the rest of the message, or --skip-invalid.`;
}
