import { increase } from '../../profile/profile.js';
import { isField } from '../../profile/slots.js';
import { isMapTag, isStringTag } from '../../profile/tags.js';
import type { Field, Message, Oneof } from '../../schema/schema.js';
import type { Context, Learner } from '../context.js';
import { THRESHOLDS } from '../judge.js';
import { holderKey, slotOf, withItems, type HolderType, type MessageType, type Model } from '../types.js';
import { Narrowing } from './apply.js';
import { chooseTag } from './choose-tag.js';
import { inHolders } from './in-holders.js';
import { leftOut } from './left-out.js';

/**
 * Narrows each message as a whole, then under each case, then in each holder. Each starts from the type before it,
 * and so is assignable to that.
 */
export function byContext(model: Model, learner: Learner): Model {
  const { splitBy, named } = learner.judge.settings;
  const messages = new Map(model.messages);
  const slots = new Map(model.slots);
  const held = new Map<Message, HolderType[]>();
  const wholeOf = (message: Message): Context => ({
    learner,
    message,
    counts: learner.contexts.whole(message),
  });
  function settle(type: MessageType): void {
    messages.set(type.message, type);
    held.set(type.message, inHolders(type, wholeOf(type.message), model));
  }

  for (const loose of model.messages.values()) {
    if (loose.kind !== 'plain' && loose.kind !== 'container') continue;
    const at = wholeOf(loose.message);
    const narrowing = new Narrowing(at);
    const whole = narrowing.whole(loose);
    const verdicts = [...loose.verdicts, ...narrowing.verdicts];
    settle({ ...loose, ...whole, counts: at.counts, verdicts, tag: chooseTag(whole, at, splitBy) });
    for (const { value } of whole.fields.values())
      for (const slot of withItems(slotOf(value))) slots.set(slot.id, slot);
  }

  // A holder that the settings name is taken on trust, so what it shows under each case may well be chance.
  const isLearned = ({ message }: HolderType) => !named.holders.some((each) => each.message === message);
  for (const tag of tagsOfHolders([...held.values()].flat().filter(isLearned))) {
    const type = messages.get(tag.parent);
    const now = type?.tag;
    const isChosen = now && now.field !== tag && (isStringTag(now.field) || splitBy.includes(now.field));
    if (!type || (!now && isField(tag)) || now?.isSplit || isChosen) continue;
    const next = chooseTag(type, wholeOf(tag.parent), [tag]);
    // The same tag, still not split, would give the same holders.
    if (next?.isSplit || next?.field !== now?.field) settle({ ...type, tag: next });
  }
  const holders = [...held.values()]
    .flat()
    .map((each) => [holderKey(each.holder.id, each.holder.case), each] as const);
  return {
    ...model,
    messages,
    slots,
    strict: { holders: new Map(holders), leftOut: leftOut(model, learner) },
  };
}

/** A tag may tell nothing of its own message's fields, and yet decide what a message in one of them holds. */
function tagsOfHolders(all: readonly HolderType[]): (Field | Oneof)[] {
  const gains = new Map<Field | Oneof, number>();
  for (const { holder } of all)
    if (holder.case && !isMapTag(holder.case.tag)) increase(gains, holder.case.tag, 1);
  return [...gains]
    .sort(([, a], [, b]) => b - a)
    .flatMap(([tag, gain]) => (gain >= THRESHOLDS.gainOfUnion ? tag : []));
}
