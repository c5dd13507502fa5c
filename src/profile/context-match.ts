import type { Field, Message, Oneof, Schema } from '../schema/schema.js';
import { isAny, protoKey } from '../schema/traits.js';
import { oncePer } from '../support/remember.js';
import {
  BY_HOLDER,
  byParentTag,
  byTag,
  caseKey,
  caseValue,
  type ContextNode,
  type ContextTree,
} from './context-tree.js';
import { OTHER } from './facts.js';
import { UNSET } from './profile.js';
import { findHolder, findSlot, ifFound, isField, membersOf } from './slots.js';
import { hasContexts, isEnumTag, isRecordable } from './tags.js';

/** A fact's key: a field or a slot, then an enum value, a length or a variant. */
const FACT = /^([^=#@:]+)(?:=(.+)|(#\d\+?)|(?:@\d)?:(.+))?$/;

/** The names in a profile's contexts that the schema lacks, or has as something else. */
export function lackingInContexts(tree: ContextTree, schema: Schema): Set<string> {
  const lacking = new Set<string>();
  for (const [name, whole] of tree) {
    const message = schema.messages.get(name);
    if (!message || !hasContexts(message)) {
      lacking.add(name);
      continue;
    }
    const facts = new Set<string>();
    const ownTags = tagsOf(message, byTag);
    const visit = (node: ContextNode, parentTags?: ReadonlyMap<string, Field | Oneof>) => {
      for (const key of node.facts.keys()) facts.add(key);
      node.splits.forEach(({ parts }, split) => {
        if (split === BY_HOLDER) return parts?.forEach(visitHolder);
        const tag = ownTags.get(split) ?? parentTags?.get(split);
        if (!tag) lacking.add(`the tag ${split.slice(split.indexOf(' ') + 1)} for ${name}`);
        parts?.forEach((part, key) => {
          if (tag && !isCase(tag, key)) lacking.add(`${caseValue(key)} in ${tag.fullName}`);
          visit(part);
        });
      });
    };
    const visitHolder = (part: ContextNode, id: string) => {
      const holder = ifFound(() => findHolder(schema, id));
      if ((holder?.member ?? holder?.field)?.type !== message) lacking.add(`${name} in ${id}`);
      else if (holder) visit(part, parentTagsOf(holder.field.parent));
    };
    visit(whole);
    for (const key of facts) if (!isFact(schema, message, key)) lacking.add(`${name}.${key}`);
  }
  return lacking;
}

function tagsOf(message: Message, splitName: (tag: Field | Oneof) => string): Map<string, Field | Oneof> {
  const tags = message.fields.filter((field) => isEnumTag(field) || isRecordable(field));
  return new Map([...tags, ...message.oneofs].map((tag) => [splitName(tag), tag]));
}

const parentTagsOf = oncePer((message: Message) => tagsOf(message, byParentTag));

/** The cases that a field of this type can have. */
const caseKeysOf = oncePer((type: Field['type']) => {
  const names = type.kind === 'enum' ? [undefined, OTHER, ...type.values.map(({ name }) => name)] : [];
  return new Set(names.map(caseKey));
});

function isCase(tag: Field | Oneof, key: string): boolean {
  if (isField(tag)) return !isEnumTag(tag) || caseKeysOf(tag.type).has(key);
  return caseValue(key) === undefined || tag.fields.some(({ name }) => name === caseValue(key));
}

function isFact(schema: Schema, message: Message, key: string): boolean {
  const [, place, value, length, variant] = FACT.exec(key) ?? [];
  if (length === undefined && variant === undefined) {
    const field = message.fields.find((each) => protoKey(each) === place);
    return (
      field !== undefined &&
      (value === undefined || value === '0' || caseKeysOf(field.type).has(caseKey(value)))
    );
  }
  const slot = ifFound(() => findSlot(schema, `${message.fullName}.${place}`));
  if (!slot || variant === undefined || variant === UNSET) return slot !== undefined;
  return isAny(slot.message)
    ? schema.messages.has(variant)
    : membersOf(slot).some(({ name }) => name === variant);
}
