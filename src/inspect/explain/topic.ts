import type { Family, FieldType, HolderType, MessageType, SlotType } from '../../narrow/types.js';
import { findMember, findSlot, isField, memberId } from '../../profile/slots.js';
import { findMessage, matching } from '../../schema/lookup.js';
import type { Message } from '../../schema/schema.js';
import { UsageError } from '../../support/errors.js';
import { listed, quote, suggest } from '../../support/words.js';
import type { ModelView } from '../view.js';

/** What a user can ask about. A `slot` is one that is no field: a oneof, or a container's items. */
export type Topic =
  | { readonly kind: 'field'; readonly type: FieldType }
  | { readonly kind: 'slot'; readonly slot: SlotType }
  | { readonly kind: 'message'; readonly type: MessageType }
  | { readonly kind: 'holder'; readonly name: string; readonly type: HolderType }
  | { readonly kind: 'family'; readonly family: Family };

/** Finds what a name means, in the schema or among the exported types. */
export function findTopic(view: ModelView, name: string): Topic {
  const { model } = view;
  const { schema } = model;
  if (name.includes('/')) return { kind: 'slot', slot: findItems(view, name) };

  const exported = exportedTopics(view).get(name);
  if (exported) return exported;
  if (matching(schema.messages, name).length > 0) {
    return { kind: 'message', type: inOutput(view, findMessage(schema, name)) };
  }
  if (matching(schema.enums, name).length > 0) {
    throw new UsageError(`${quote(name)} is an enum, and enums are not narrowed. Name a field of that type.`);
  }

  const owner = name.replace(/\.(\[.*|[^.]*)$/, '');
  if (owner === name || matching(schema.messages, owner).length === 0) throw unknownName(view, name);

  const member = findMember(schema, name);
  const type = inOutput(view, member.parent);
  const field = isField(member) ? type.fields.get(member) : undefined;
  const slot = model.slots.get(memberId(member));
  if (field) return { kind: 'field', type: field };
  // A wrapper is its oneof, and a well-known type has no fields in JSON.
  return slot ? { kind: 'slot', slot } : { kind: 'message', type };
}

function exportedTopics(view: ModelView): Map<string, Topic> {
  const { model } = view;
  const { aliases, names } = view.blueprint.shapes;
  const topics = new Map<string, Topic>();
  for (const [message, type] of model.messages) topics.set(names.of(message), { kind: 'message', type });
  for (const [family, name] of aliases.families) topics.set(name, { kind: 'family', family });
  for (const [slot, name] of aliases.slots) topics.set(name, { kind: 'slot', slot });
  for (const [name, type] of view.holders()) topics.set(name, { kind: 'holder', name, type });
  return topics;
}

function unknownName(view: ModelView, name: string): UsageError {
  const { model, labels } = view;
  const messages = [...model.messages.keys()];
  const members = messages.flatMap(({ fields, oneofs }) => [...fields, ...oneofs]);
  const meant = members.filter(
    (member) => member.name === name || (isField(member) && member.jsonName === name),
  );
  if (meant.length > 0) {
    return new UsageError(
      `Give ${quote(name)} with its message: ${listed(
        meant.map((member) => labels.member(member)),
        5,
      )}.`,
    );
  }
  const known = [
    ...exportedTopics(view).keys(),
    ...messages.flatMap((message) => [labels.message(message), message.fullName]),
    ...members.flatMap((member) => [labels.member(member), memberId(member)]),
  ];
  return new UsageError(`There is no field, message or family ${quote(name)}.${suggest(name, known)}`);
}

function inOutput({ model }: ModelView, message: Message): MessageType {
  const type = model.messages.get(message);
  if (type) return type;
  throw new UsageError(
    `The types do not hold ${message.fullName}: nothing reaches it, or "roots", "pick" or "omit" leaves it out.`,
  );
}

function findItems(view: ModelView, name: string): SlotType {
  const asked = findSlot(view.model.schema, name);
  inOutput(view, asked.holder.parent);
  const last = asked.via.at(-1);
  const shared = last && (view.sharedItems(last.parent) ?? view.sharedItems(last.type));
  const slot = view.model.slots.get(asked.id) ?? shared;
  if (slot) return slot;
  const outer = name.slice(0, name.lastIndexOf('/'));
  throw new UsageError(
    `The types do not narrow the items of ${quote(name)}. Explain ${quote(outer)} to see why.`,
  );
}
