// The settings that change what a slot allows: `closed`, `families` and `add`.
import { UNSET } from '../../profile/profile.js';
import { findField, findSlot, membersOf, type Slot } from '../../profile/slots.js';
import { findMessage } from '../../schema/lookup.js';
import type { Message, Schema } from '../../schema/schema.js';
import { UsageError } from '../../support/errors.js';
import { quote } from '../../support/words.js';
import { allow, asSeen, type Draft, type Drafts } from '../drafts.js';
import { THRESHOLDS } from '../judge.js';
import { join } from '../lending/families.js';
import type { Family } from '../types.js';
import { inSetting } from './named.js';
import type { Settings } from './settings.js';

export function applySettings(drafts: Drafts, schema: Schema, { named, options }: Settings): void {
  const { families = {}, add = {} } = options;
  const draftOf = (slot: Slot) => drafts.get(slot.id) ?? asSeen(slot);
  const find = (name: string) => draftOf(findSlot(schema, name));

  for (const draft of named.closed.flatMap(({ slot }) => (slot ? draftOf(slot) : []))) {
    if (draft.family) drafts.set(draft.id, asSeen(draft, draft.counts));
  }
  inSetting('families', () => {
    for (const [name, slots] of Object.entries(families)) nameFamily(drafts, name, [slots].flat().map(find));
  });
  inSetting('add', () => {
    for (const [target, names] of Object.entries(add)) {
      const [anchor] = Object.hasOwn(families, target) ? [families[target]].flat() : [];
      const draft = find(anchor ?? target);
      if (anchor === undefined) addToSlot(drafts, schema, draft, names);
      else
        addToFamily(
          drafts,
          draft,
          names.map((name) => findVariant(schema, draft, name)),
        );
    }
  });
  for (const { slot } of named.wide) if (slot) drafts.set(slot.id, draftOf(slot));
}

/** Names the family around a slot. Given several slots, it makes one family of them and theirs. */
function nameFamily(drafts: Drafts, name: string, named: readonly Draft[]): void {
  // Naming a slot that holds far more than its family, such as any statement, names all that it holds.
  const isMinor = ({ family, allowed }: Draft) =>
    family && family.variants.size < allowed.size * THRESHOLDS.most;
  const anchors = named.map((draft) => (isMinor(draft) ? { ...draft, family: undefined } : draft));
  const message = sharedWrapper(name, anchors);
  const unfilled = anchors.every(({ flaw }) => flaw) && anchors[0];
  if (unfilled) throw new UsageError(`${name} would be empty: the corpus never filled ${unfilled.label}.`);
  const taken = anchors.find(({ family }) => family?.isNamedByConfig);
  if (taken)
    throw new UsageError(
      `${taken.label} is in the family ${taken.family?.name} and cannot be in ${name} too.`,
    );

  const joined = new Set(anchors.map(({ family }) => family));
  const members = [...anchors, ...[...drafts.values()].filter(({ family }) => family && joined.has(family))];
  const variants = new Set(
    anchors.flatMap(({ family, allowed }) => [...(family?.variants ?? allowed.keys())]),
  );
  variants.delete(UNSET);
  join(drafts, members, { name, isNamedByConfig: true, anchor: anchors[0]?.id, message, variants });
}

function sharedWrapper(name: string, anchors: readonly Draft[]): Message {
  if (!/^[A-Za-z_]\w*$/.test(name)) throw new UsageError(`${quote(name)} cannot be the name of a type.`);
  const [first] = anchors;
  if (!first) throw new UsageError(`${name} names no slot.`);
  for (const slot of anchors) {
    if (slot.kind === 'oneof') throw new UsageError(`${slot.label} is a oneof, which cannot share a family.`);
    if (slot.message !== first.message)
      throw new UsageError(`${slot.label} and ${first.label} are of different types.`);
  }
  return first.message;
}

/** Each name is a variant, or else a family that the config has named. */
function addToSlot(drafts: Drafts, schema: Schema, draft: Draft, names: readonly string[]): void {
  const isMember = (name: string) =>
    membersOf(draft).some((each) => each.name === name || each.jsonName === name);
  const families = draft.kind === 'oneof' ? [] : [...drafts.values()].flatMap(({ family }) => family ?? []);
  const isMeant = (name: string) => (each: Family) =>
    each.isNamedByConfig && each.name === name && each.message === draft.message && !isMember(name);
  const [family] = names.flatMap((name) => families.find(isMeant(name)) ?? []);
  const variants = names.flatMap((name) =>
    family?.name === name ? [...family.variants] : findVariant(schema, draft, name),
  );
  drafts.set(draft.id, {
    ...allow(draft, variants, 'config'),
    ...(family && { family, hasAddedFamily: true }),
  });
}

function addToFamily(drafts: Drafts, anchor: Draft, variants: readonly string[]): void {
  const { family } = anchor;
  const grown = family && { ...family, variants: new Set([...family.variants, ...variants]) };
  for (const each of family ? [...drafts.values()].filter((draft) => draft.family === family) : [anchor]) {
    drafts.set(each.id, { ...allow(each, variants, 'config'), family: grown });
  }
}

function findVariant(schema: Schema, slot: Slot, name: string): string {
  if (name === UNSET) return UNSET;
  return slot.kind === 'any'
    ? findMessage(schema, name).fullName
    : findField(membersOf(slot), name, slot.label).name;
}
