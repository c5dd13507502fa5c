import { memberId } from '../../profile/slots.js';
import { increase, total, UNSET } from '../../profile/model.js';
import type { Field, Message } from '../../schema/model.js';
import {
  holderKey,
  slotOf,
  type FieldType,
  type HolderType,
  type MessageType,
  type Model,
  type SlotType,
} from '../model.js';
import { inSetting } from '../decision.js';
import type { NarrowOptions } from '../options.js';
import { cases, LEAST_GAIN } from '../rules/cases.js';
import { holders } from '../rules/holders.js';
import { keys } from '../rules/keys.js';
import { wholeMessage, type Context } from './context.js';
import { narrowFields } from './fields.js';
import { strictInput } from './input.js';
import { leftOut } from './left-out.js';
import { assertCase } from './names.js';
import { withItems } from './structure.js';

/** Narrows the types by context: each message as a whole, then under each case, then in each holder. */
export function strict(model: Model, options: NarrowOptions): Model {
  const input = strictInput(model, options);
  const messages = new Map(model.messages);
  const slots = new Map(model.slots);
  const held = new Map<Message, HolderType[]>();
  function settle(type: MessageType, context: Context): void {
    messages.set(type.message, type);
    held.set(type.message, holders(type, context));
  }

  for (const before of model.messages.values()) {
    const { message } = before;
    const loose = {
      ...before,
      fields: new Map([...before.fields].map(([field, type]) => [field, withLiteralUrls(type, model)])),
    };
    messages.set(message, loose);
    if (before.kind !== 'plain' && before.kind !== 'container') continue;
    const context = wholeMessage(input, message);
    const fields = keys(narrowFields(loose, context), context);
    settle({ ...loose, ...fields, tag: cases(fields, context) }, context);
    for (const { value } of fields.fields.values()) {
      const slot = slotOf(value);
      for (const each of slot ? withItems(slot) : []) slots.set(each.id, each);
    }
  }

  // A holder that the settings name is taken on trust, so what it shows under each case may well be chance.
  const isLearned = ({ message }: HolderType) =>
    !input.named.holders.some((each) => each.message === message);
  for (const tag of tagsOfHolders([...held.values()].flat().filter(isLearned))) {
    const type = messages.get(tag.parent);
    const now = type?.tag;
    const isChosen =
      now && now.field !== tag && (now.field.type.kind === 'scalar' || input.splitBy.includes(now.field));
    if (!now || now.isSplit || isChosen) continue;
    const context = wholeMessage({ ...input, splitBy: [tag] }, tag.parent);
    const next = cases(type, context);
    // The same tag, still not split, would give the same holders.
    if (next?.isSplit || next?.field !== now.field) settle({ ...type, tag: next }, context);
  }
  for (const [setting, names] of input.contexts.isKnown ? Object.entries(input.named) : []) {
    const inOutput = names.filter(({ message }) => messages.has(message));
    inSetting(setting, () =>
      inOutput.forEach((named) => assertCase(named, messages.get(named.message)?.tag?.field)),
    );
  }
  const byKey = [...held.values()]
    .flat()
    .map((each) => [holderKey(each.holder.id, each.holder.case), each] as const);
  return { ...model, messages, slots, strict: { holders: new Map(byKey), leftOut: leftOut(input) } };
}

/** A tag may tell nothing of its own message's fields, and yet decide what a message in one of them holds. */
function tagsOfHolders(all: readonly HolderType[]): Field[] {
  const gains = new Map<Field, number>();
  for (const { holder } of all)
    if (holder.case && !holder.case.tag.mapKey) increase(gains, holder.case.tag, 1);
  return [...gains].sort(([, a], [, b]) => b - a).flatMap(([tag, gain]) => (gain >= LEAST_GAIN ? tag : []));
}

/** Where each type URL of a writer's own is `/` and a name, the literal makes a `switch` exhaustive. */
function withLiteralUrls(type: FieldType, { profile }: Model): FieldType {
  const { field, value } = type;
  if (value.kind !== 'any' || !value.anyPrefix) return type;
  const counts = profile.fields.get(memberId(field));
  const bare = counts?.get('barePrefix');
  if (bare !== counts?.get('otherPrefix')) return type;
  const { counts: payloads } = value.slot as SlotType;
  const urls = total(payloads) - (payloads.get(UNSET) ?? 0) === bare ? 'bare' : 'both';
  return { ...type, value: { ...value, urls } };
}
