import type { Case, Holder } from '../../profile/contexts.js';
import { findMember, findSlot, fieldSlot, isField, memberId } from '../../profile/slots.js';
import { isRecordable } from '../../profile/tags.js';
import { findMessage } from '../../schema/lookup.js';
import type { Field, Message, Schema } from '../../schema/model.js';
import { UsageError } from '../../support/errors.js';
import { quote, suggest } from '../../support/words.js';

/** What a setting names: `Message.field`, `Message(CASE).field`, `Message.field@Holder.field`, or both. */
export interface Named {
  readonly text: string;
  readonly message: Message;
  /** The id of a field or a slot. Missing if the whole message is named. */
  readonly id?: string;
  readonly field?: Field;
  readonly case?: string;
  readonly holder?: Field;
}

/** A holder and a case, either of which may be left open. */
export interface Where {
  readonly holder?: Holder;
  readonly case?: Case;
}

/** Whether only `--strict` has a use for a name in `closed`, `wide` or `optional`. */
export function isByContext(text: string): boolean {
  return /[(@]/.test(text);
}

/** Whether a name in `closed` or `wide` is a slot's, whatever its context. If not, it must be valid for `--strict`. */
export function namesSlot(schema: Schema, text: string): boolean {
  const { field } = findNamed(schema, text);
  const isTag = field && !fieldSlot(field) && (field.type.kind === 'enum' || isRecordable(field));
  if (isTag || !isByContext(text)) return !isTag;
  findSlot(schema, text.replace(/\(.*\)|@[^@)]*$/gs, ''));
  return false;
}

export function findNamed(schema: Schema, text: string): Named {
  const [subject, holder] = withoutHolder(schema, text);
  const [, before = subject, value, after = ''] = /^([^(]*)\((.*)\)([^)]*)$/s.exec(subject) ?? [];
  const name = before + after;
  const member = findMember(schema, name.replace(/\/.*/, ''));
  const isItems = name.includes('/');

  return {
    text,
    message: member.parent,
    id: isItems ? findSlot(schema, name).id : memberId(member),
    field: isField(member) && !isItems ? member : undefined,
    case: value,
    holder,
  };
}

/** `Message`, or `Message@Holder.field`. */
export function findHeld(schema: Schema, text: string): Named {
  const [subject, holder] = withoutHolder(schema, text);
  return { text, message: findMessage(schema, subject), holder };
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

/** Refuses a name whose case is none of its message's tag. An open string may have any. */
export function assertCase({ message, case: value }: Named, tag: Field | undefined): void {
  if (value === undefined || tag?.type.kind === 'scalar') return;
  if (tag?.type.kind !== 'enum')
    throw new UsageError(`${message.name} has no tag, and so no case ${quote(value)}.`);
  const known = tag.type.values.map(({ name }) => name);
  if (known.includes(value)) return;
  throw new UsageError(
    `The tag of ${message.name} is ${tag.jsonName}, which has no value ${quote(value)}.${suggest(value, known)}`,
  );
}

/** Whether a name stands for just this context. */
export function isAt(named: Named, where: Where): boolean {
  return (
    named.case === where.case?.value &&
    (named.case !== undefined || !where.case) &&
    named.holder === where.holder?.field
  );
}

/** Whether a name and a context can have an instance in common. */
export function overlaps(named: Named, where: Where): boolean {
  const isOtherCase = named.case !== undefined && where.case && named.case !== where.case.value;
  return !isOtherCase && !(named.holder && where.holder && named.holder !== where.holder.field);
}
