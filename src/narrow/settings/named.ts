import { findMember, findSlot, fieldSlot, isField, memberId, type Slot } from '../../profile/slots.js';
import { isRecordable, isStringTag, tagName } from '../../profile/tags.js';
import { findMessage } from '../../schema/lookup.js';
import type { Field, Message, Oneof, Schema } from '../../schema/schema.js';
import { UsageError } from '../../support/errors.js';
import { quote, suggest } from '../../support/words.js';
import type { Place } from '../claim.js';

/** What a setting names: `Message.field`, `Message(CASE).field`, `Message.field@Holder.field`, or both. */
export interface Named {
  readonly message: Message;
  /** The id of a field or a slot. Missing if the whole message is named. */
  readonly id?: string;
  readonly field?: Field;
  /** Set if it names a slot in every context. */
  readonly slot?: Slot;
  readonly case?: string;
  readonly holder?: Field;
}

/** Resolves the names in a setting, and says which setting it was if one is wrong. */
export function inSetting<T>(setting: string, resolve: () => T): T {
  try {
    return resolve();
  } catch (error) {
    throw error instanceof UsageError
      ? new UsageError(`In the setting "${setting}": ${error.message}`)
      : error;
  }
}

export function findNamed(schema: Schema, text: string): Named {
  const [subject, holder] = withoutHolder(schema, text);
  const [, before = subject, value, after = ''] = /^([^(]*)\((.*)\)([^)]*)$/s.exec(subject) ?? [];
  const name = before + after;
  const member = findMember(schema, name.replace(/\/.*/, ''));
  const isItems = name.includes('/');
  return {
    message: member.parent,
    id: isItems ? findSlot(schema, name).id : memberId(member),
    field: isField(member) && !isItems ? member : undefined,
    // A oneof's case goes by its member's name in the schema, and may be given by its key.
    case: member.parent.fields.find(({ oneof, jsonName }) => oneof && jsonName === value)?.name ?? value,
    holder,
  };
}

/** For `closed` and `wide`, which take a slot, an enum field or a tag. */
export function findSet(schema: Schema, text: string): Named {
  const named = findNamed(schema, text);
  const { field } = named;
  if (field && !fieldSlot(field) && (field.type.kind === 'enum' || isRecordable(field))) return named;
  const slot = findSlot(schema, text.replace(/\(.*\)|@[^@)]*$/gs, ''));
  return hasContext(text) ? named : { ...named, slot };
}

export function findOptional(schema: Schema, text: string): Named {
  if (!hasContext(text)) fieldNamed(schema, text);
  return findNamed(schema, text);
}

function hasContext(text: string): boolean {
  return /[(@]/.test(text);
}

/** `Message`, or `Message@Holder.field`. */
export function findHeld(schema: Schema, text: string): Named {
  const [subject, holder] = withoutHolder(schema, text);
  return { message: findMessage(schema, subject), holder };
}

function withoutHolder(schema: Schema, text: string): [string, Field | undefined] {
  const [, subject, holder] = /^(.*)@([^@)]*)$/s.exec(text) ?? [];
  return subject === undefined || holder === undefined
    ? [text, undefined]
    : [subject, fieldNamed(schema, holder)];
}

export function fieldNamed(schema: Schema, name: string): Field {
  const member = findMember(schema, name);
  if (isField(member)) return member;
  throw new UsageError(`${quote(name)} is a oneof, not a field.`);
}

/** Refuses a name whose case is none of these tags' values. An open string may have any. */
export function assertCase({ message, case: value }: Named, tags: readonly (Field | Oneof)[]): void {
  if (value === undefined || tags.some(isStringTag)) return;
  if (tags.length === 0) throw new UsageError(`${message.name} has no tag, and so no case ${quote(value)}.`);
  const known = tags
    .flatMap<{ name: string }>((tag) =>
      !isField(tag) ? tag.fields : tag.type.kind === 'enum' ? tag.type.values : [],
    )
    .map(({ name }) => name);
  if (known.includes(value)) return;
  const names = tags.map(tagName).join(' or ');
  throw new UsageError(
    `The tag of ${message.name} is ${names}, which has no value ${quote(value)}.${suggest(value, known)}`,
  );
}

/** Whether a name stands for just this context. */
export function isAt(named: Named, where: Place): boolean {
  return (
    named.case === where.case?.value &&
    (named.case !== undefined || !where.case) &&
    named.holder === where.holder?.field
  );
}

/** Whether a name and a context can have an instance in common. */
export function overlaps(named: Named, where: Place): boolean {
  const isOtherCase = named.case !== undefined && where.case && named.case !== where.case.value;
  return !isOtherCase && !(named.holder && where.holder && named.holder !== where.holder.field);
}
