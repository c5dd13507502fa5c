import { isObject, type JsonObject } from '../runtime/leaves.js';
import { formatPath, type Step } from '../runtime/paths.js';
import type { Message, Schema } from '../schema/schema.js';
import { listed, quote, shellWord, suggest } from '../support/words.js';
import { enclosedIn } from './envelopes.js';
import type { RuntimeMark } from './runtime-objects.js';

const LONGEST_PATH = 24;
const LONGEST_KEY = 120;
// Keys that fit more types than this say nothing about which was meant.
const MOST_ROOTS = 3;

/** A list, a map or a message: whatever holds a value under a key or an index. */
export type Parent = JsonObject | readonly unknown[];

/** A name in a message that the schema lacks. */
export interface Unknown {
  /** A field's key, an enum's value, or the type of an `Any`'s payload. */
  readonly kind: 'field' | 'value' | 'payload';
  /** Such as `field "colour" in shop.Item`. The same for every occurrence. */
  readonly what: string;
  readonly name: string;
  readonly known: Iterable<string>;
  readonly parent: Parent;
  readonly step: Step;
  /** Set for a key that a protobuf runtime puts in its own objects. */
  readonly runtime?: RuntimeMark | undefined;
}

/** The field, as a reader passes it on: binary input has only its number, as `#7`. */
export function unknownField(key: string, owner: string): string {
  return `field ${/^#\d+$/.test(key) ? `number ${key.slice(1)}` : quote(key)} in ${owner}`;
}

export function describeUnknown({ what, name, known, runtime }: Unknown): string {
  if (runtime) return `unknown ${what}. ${runtime.words}`;
  return `unknown ${what}.${/^#?-?\d+$/.test(name) ? '' : suggest(name, known)}`;
}

/** A sentence, with a space before it, for a time as YAML libraries write it. */
export function timestampHint(value: unknown): string {
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d +\d/.test(value)
    ? ' It has a space where ProtoJSON needs a "T", and must end in "Z" or an offset. YAML libraries write it so, unless it is a string.'
    : '';
}

/** A sentence, with a space before it, for a CloudEvent that was read as a message. */
export function eventHint(value: unknown): string {
  return isObject(value) && 'specversion' in value ? ' For CloudEvents, give --format cloudevents.' : '';
}

/**
 * A sentence, with a space before it, for a root whose keys do not fit its type. It names the `--select` that
 * leads to keys that do, or else the types that they fit. `selected` is the path that led to the root.
 */
export function rootHint(schema: Schema, type: Message, value: unknown, selected?: string): string {
  const keys = isObject(value) ? Object.keys(value) : [];
  const known = ({ fields }: Message, some: readonly string[]) =>
    some.filter((key) => fields.some((field) => field.jsonName === key || field.name === key)).length;
  const fits = (message: Message) => known(message, keys) === keys.length;
  if (fits(type)) return '';
  if (eventHint(value)) return eventHint(value);

  // Under a field that the type has, it is a message inside the root, and no envelope.
  const [inner] = enclosedIn(value)
    .filter(({ firstKey, keys: own }) => known(type, [firstKey]) === 0 && known(type, own) > own.length / 2)
    .sort((a, b) => known(type, b.keys) - known(type, a.keys));
  if (inner && known(type, inner.keys) >= known(type, keys)) {
    const path = selected === undefined ? inner.path : `${selected}.${inner.path}`.replace('.[', '[');
    return ` The message seems to be inside the document: give --select ${shellWord(path)}.`;
  }
  const names = [...schema.messages.values()].filter(fits).map(({ fullName }) => fullName);
  return names.length === 0 || names.length > MOST_ROOTS
    ? ''
    : ` Its keys fit ${listed(names)}: check --type.`;
}

/** The path to an unknown name, found again from the root of its message. */
export function pathIn(root: unknown, { parent, step }: Unknown): string {
  const around = [root];
  const outerOf = new Map<unknown, Parent | undefined>([[around, undefined]]);
  for (const outer of outerOf.keys() as Iterable<Parent>) {
    if (outerOf.has(parent)) break;
    for (const inner of Object.values(outer))
      if (typeof inner === 'object' && inner) outerOf.set(inner, outer);
  }
  const trail: Parent[] = [];
  for (let outer = outerOf.get(parent); outer; outer = outerOf.get(outer)) trail.push(outer);
  return pathTo(trail.reverse(), parent, step);
}

/**
 * The path to `parent[step]`, where `trail` lists the messages from the root down. The walk keeps no
 * keys, since few messages are rejected, so each is found again in the one before it.
 */
export function pathTo(trail: readonly Parent[], parent: Parent, step: Step | undefined): string {
  const steps: Step[] = [];
  const format = (some: Step[]) => formatPath(some.map(shortened));
  [...trail, parent].reduce((outer, inner) => {
    steps.push(...(stepsBetween(outer, inner, 3) ?? []));
    return inner;
  });
  if (step !== undefined) steps.push(step);
  // The first step is into the list that the walk puts around the root.
  steps.shift();
  if (steps.length <= LONGEST_PATH) return format(steps);
  return `${format(steps.slice(0, LONGEST_PATH / 2))}…${format(steps.slice(-LONGEST_PATH / 2))}`;
}

function shortened(step: Step): Step {
  return typeof step === 'string' && step.length > LONGEST_KEY ? `${step.slice(0, LONGEST_KEY)}…` : step;
}

function stepsBetween(outer: unknown, inner: Parent, most: number): Step[] | undefined {
  if (outer === inner) return [];
  if (most === 0) return undefined;
  const entries = Array.isArray(outer) ? outer.entries() : isObject(outer) ? Object.entries(outer) : [];
  for (const [step, value] of entries) {
    const rest = stepsBetween(value, inner, most - 1);
    if (rest) return [step, ...rest];
  }
  return undefined;
}
