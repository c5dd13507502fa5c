import type { Field, Message, Oneof, Schema } from '../schema/schema.js';
import { hasOwnJsonForm, isWrapper, itemsOf } from '../schema/traits.js';
import { UsageError } from '../support/errors.js';
import { quote } from '../support/words.js';
import { findMember, isField } from './slots.js';

/** Holders multiply a message's cases, so only this many of its enum fields have cases in them. */
const LEADING_ENUMS = 2;

/** Whether a message is counted by context. Wrappers and containers are facts of the message that holds them. */
export function hasContexts(message: Message): boolean {
  return !isWrapper(message) && !itemsOf(message) && !hasOwnJsonForm(message);
}

export function isEnumTag(field: Field): boolean {
  return field.cardinality === 'single' && field.type.kind === 'enum';
}

/** Whether `--tags` can name the field. */
export function isRecordable({ cardinality, type, parent }: Field): boolean {
  const isString = cardinality === 'single' && type.kind === 'scalar' && type.name === 'string';
  return (isString || cardinality === 'map') && hasContexts(parent);
}

export function isStringTag(tag: Field | Oneof): boolean {
  return isField(tag) && tag.type.kind === 'scalar';
}

export function tagName(tag: Field | Oneof): string {
  return isField(tag) ? tag.jsonName : tag.name;
}

export function isMapTag(tag: Field | Oneof): boolean {
  return isField(tag) && tag.cardinality === 'map';
}

/** A message's oneofs have cases in holders only where they may tell which extensions one of its fields has. */
export function leadingOneofs({ fields, oneofs }: Message): readonly Oneof[] {
  const isExtended = ({ type }: Field) =>
    type.kind === 'message' && type.fields.some((each) => each.isExtension);
  return fields.some(isExtended) ? oneofs : [];
}

/** The enum fields that have cases in holders too: those with the most values. The schema alone decides. */
export function leadingEnums(message: Message): Field[] {
  const size = ({ type }: Field) => (type.kind === 'enum' ? type.values.length : 0);
  return message.fields
    .filter(isEnumTag)
    .sort((a, b) => size(b) - size(a))
    .slice(0, LEADING_ENUMS);
}

/** The string fields and maps that `--tags` names. */
export function findTags(schema: Schema, names: readonly string[]): Set<Field> {
  return new Set(
    names.map((name) => {
      const member = findMember(schema, name);
      if (isField(member) && isRecordable(member)) return member;
      const cause = isField(member) ? whyNoTag(member) : 'It is a oneof.';
      throw new UsageError(
        `--tags: ${quote(name)} is not a string field or a map that can be a tag. ${cause}`,
      );
    }),
  );
}

function whyNoTag(field: Field): string {
  if (isWrapper(field.parent))
    return `It is a member of the wrapper ${field.parent.name}, and has no siblings.`;
  if (hasOwnJsonForm(field.parent)) return `JSON does not hold the fields of ${field.parent.fullName}.`;
  if (isEnumTag(field)) return 'It is an enum field, which is a tag without being named.';
  return field.cardinality === 'list' ? 'It is a list.' : `Its type is ${field.type.name}.`;
}
