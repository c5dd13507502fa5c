import { slotOf, type Family, type FieldType, type Model, type SlotType } from '../../narrow/model.js';
import { increase } from '../../profile/model.js';
import { memberId } from '../../profile/slots.js';
import type { Evidence } from '../evidence.js';
import { fieldSpellings, JSON_KEY, PROTO_KEY, valueSpellings } from '../spelling.js';
import { BOTH, LESS, MORE, type Change } from './change.js';
import { exportChanges } from './exports.js';
import { slotChanges, slotPairs, type SlotPair } from './slots.js';

/** How the types of two profiles of one schema differ. */
export function changesBetween(before: Evidence, after: Evidence): Change[] {
  const { labels } = after;
  const slots: SlotPair[] = [];
  const fields: Change[] = [];
  for (const [message, now] of after.model.messages) {
    const old = before.model.messages.get(message);
    if (!old) continue;
    fields.push(
      ...spellingChanges(labels.message(message), valueSpellings(old.value), valueSpellings(now.value)),
    );
    slots.push(...now.oneofs.map((slot, index): SlotPair => [old.oneofs[index], slot]));
    for (const [field, type] of now.fields) {
      const oldType = old.fields.get(field);
      if (!oldType || !isTyped(before.model, oldType) || !isTyped(after.model, type)) continue;
      slots.push(...slotPairs(before, after, field, [slotOf(oldType.value), slotOf(type.value)]));
      fields.push(...fieldChanges(labels.member(field), oldType, type));
    }
  }
  const successors = matchFamilies(before.model, after.model);
  return [
    ...slotChanges(before, after, slots, successors),
    ...fields,
    ...exportChanges(before, after, successors),
  ];
}

/** A member that its oneof leaves out is not in the types. Its coming and going is the oneof's change. */
function isTyped({ slots }: Model, { field }: FieldType): boolean {
  const oneof: SlotType | undefined = field.oneof && slots.get(memberId(field.oneof));
  return !oneof || oneof.variants.some(({ member }) => member === field);
}

function fieldChanges(name: string, old: FieldType, now: FieldType): Change[] {
  const changes = spellingChanges(name, fieldSpellings(old), fieldSpellings(now));
  if (old.required === now.required) return changes;
  const kind = now.required ? 'required' : 'optional';
  return [{ kind, name, detail: '', breaks: now.required ? LESS : MORE }, ...changes];
}

function spellingChanges(name: string, old: readonly string[], now: readonly string[]): Change[] {
  const gained = now.filter((way) => !old.includes(way));
  const lost = old.filter((way) => !now.includes(way));
  if (gained.length + lost.length === 0) return [];
  const words = [
    ...(gained.length > 0 ? [`now takes ${gained.join(' and ')}`] : []),
    ...(lost.length > 0 ? [`no longer takes ${lost.join(' or ')}`] : []),
  ];
  // Without its key a property cannot be read either.
  const breaksReaders = gained.length > 0 || lost.includes(JSON_KEY) || lost.includes(PROTO_KEY);
  const breaks = lost.length === 0 ? MORE : breaksReaders ? BOTH : LESS;
  return [{ kind: 'spelling', name, detail: words.join(', and '), breaks }];
}

/** What became of each old family: the new one of its name, or else the one that has most of its slots. */
function matchFamilies(before: Model, after: Model): Map<Family, Family> {
  const pairs = before.families.flatMap((old) => {
    const shared = new Map<Family, number>();
    for (const [id, { family }] of after.slots) {
      if (family && before.slots.get(id)?.family === old) increase(shared, family, 1);
    }
    return [...shared].map(([now, slots]) => ({ old, now, slots }));
  });
  const isNamesake = ({ old, now }: (typeof pairs)[number]) => Number(old.name === now.name);
  const successors = new Map<Family, Family>();
  for (const { old, now } of pairs.sort((a, b) => isNamesake(b) - isNamesake(a) || b.slots - a.slots)) {
    if (!successors.has(old) && ![...successors.values()].includes(now)) successors.set(old, now);
  }
  return successors;
}
