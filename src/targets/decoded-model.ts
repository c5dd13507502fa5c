// The verdicts as they hold of decoded objects. A decoder cannot tell a zero from an absent field, and needs no
// checking of its leaves. All else stays, so the shapes and the guards' table are made as they are for JSON.
import type { CaseType, ContextType, Fields, FieldType, Model, Tag, Value } from '../narrow/types.js';
import { isCurrent } from '../profile/older-formats.js';
import { isField } from '../profile/slots.js';
import type { Spelling } from '../profile/spelling.js';
import { isZeroable, writesZeros, zerosOf } from '../profile/zeros.js';
import { firstNameByNumber } from '../schema/enum-names.js';
import type { Field, Oneof } from '../schema/schema.js';
import { isAny, isNullValue } from '../schema/traits.js';
import { oncePer } from '../support/remember.js';
import type { Target } from './target.js';

export function decodedModel(model: Model, target: Target): Model {
  const holders = [...(model.strict?.holders ?? [])];
  const claimed = claimedFields([...model.messages.values(), ...holders.map(([, type]) => type)]);
  const isKept = (field: Field) => claimed.has(field) && (!field.isExtension || target.isSelfDescribing);
  const isTag = (field: Field) => model.messages.get(field.parent)?.tag?.field === field;

  const fieldOf = oncePer((type: FieldType): FieldType => {
    const { field, presence, keyed } = type;
    const valueOf = (value: Value): Value =>
      field.isExtension || (isPlainLeaf(value) && !isTag(field)) ? { kind: 'omitted' } : value;
    return {
      ...type,
      presence: presence === 'required' && mayLookUnset(type, model, target) ? 'optional' : presence,
      value: valueOf(type.value),
      keyed: keyed?.map((each) => ({ ...each, value: each.value && valueOf(each.value) })),
    };
  });

  function fieldsOf<Type extends Fields>(type: Type): Type {
    const kept = [...type.fields].filter(([field]) => isKept(field));
    return { ...type, fields: new Map(kept.map(([field, each]) => [field, fieldOf(each)])) };
  }

  function contextOf<Type extends ContextType>(type: Type): Type {
    const { tag } = type;
    const isSeen = tag && !(isField(tag.field) && tag.field.isExtension);
    const cases = isSeen && withOneUnsetCase(tag, type, unsetValueOf(tag.field, target));
    return { ...fieldsOf(type), tag: cases ? { ...tag, cases: cases.map(fieldsOf) } : undefined };
  }

  /** Under a default that the corpus wrote out, a message stands both there and where the tag is absent. */
  function isToldApart({ holder }: ContextType): boolean {
    if (!holder?.case) return true;
    const { tag, value } = holder.case;
    const unset = unsetValueOf(tag, target);
    const cases = model.messages.get(tag.parent)?.tag?.cases ?? [];
    const isWritten = cases.some((each) => unset !== undefined && each.value === unset && each.counts);
    return !isWritten || (value !== undefined && value !== unset);
  }

  return {
    ...model,
    spelling: oncePer((field: Field) => spellingOf(field, model.spelling(field), target)),
    messages: new Map(
      [...model.messages].map(([message, type]) => {
        const isLeaf = type.kind === 'wellKnown' && !isAny(message);
        return [message, isLeaf ? { ...type, kind: 'plain' } : contextOf(type)];
      }),
    ),
    strict: model.strict && {
      ...model.strict,
      holders: new Map(holders.flatMap(([key, type]) => (isToldApart(type) ? [[key, contextOf(type)]] : []))),
    },
  };
}

/** The value of an enum or a string that a decoder gives for an absent field, if it gives no sign of that. */
function unsetValueOf(member: Field | Oneof, target: Target): string | undefined {
  if (!isField(member) || member.cardinality !== 'single' || target.unsetOf(member) !== 'default')
    return undefined;
  return defaultValueOf(member, target);
}

/** An enum's goes by its first name. */
export function defaultValueOf(field: Field, target: Target): string {
  const [{ type }, text = ''] = [field, target.defaultOf(field)];
  const number = type.kind === 'enum' ? type.values.find(({ name }) => name === text)?.number : undefined;
  return type.kind === 'enum' && number !== undefined ? (firstNameByNumber(type).get(number) ?? text) : text;
}

/** Whether a field that JSON always has may hold what the decoder gives for an absent one. */
function mayLookUnset({ field, value }: FieldType, { schema, profile }: Model, target: Target): boolean {
  if (field.cardinality === 'single') {
    const unset = unsetValueOf(field, target);
    if (unset === undefined || ('values' in value && value.values?.includes(unset) === false)) return false;
    if (field.presence !== 'implicit') return true;
    if (isZeroable(field)) return zerosOf(profile, field) > 0 || writesZeros(schema, profile);
    if (field.type.kind === 'enum') return zerosOf(profile, field) > 0;
  }
  return zerosOf(profile, field) > 0 || !isCurrent(profile);
}

/** The case of the default and that of an absent tag are one. If the corpus had both, it holds what any case does. */
function withOneUnsetCase({ cases }: Tag, whole: Fields, unset: string | undefined): readonly CaseType[] {
  const written = cases.find(({ value }) => value !== undefined && value === unset);
  if (!written) return cases;
  const absent = cases.find(({ value }) => value === undefined);
  const { fields, oneofs } = !absent ? written : written.counts ? whole : absent;
  const one = { value: undefined, counts: written.counts ?? absent?.counts, fields, oneofs };
  return [...cases.filter((each) => each !== written && each !== absent), one];
}

function isPlainLeaf(value: Value): boolean {
  return value.kind === 'leaf' ? !value.values : value.kind === 'enum' && isNullValue(value.type);
}

/** The fields of which something is claimed in some context. The guards need not read the others. */
function claimedFields(types: readonly ContextType[]): Set<Field | Oneof> {
  const claimed = new Set<Field | Oneof>();
  for (const type of types) {
    if (type.tag) claimed.add(type.tag.field);
    for (const { fields } of [type, ...(type.tag?.cases ?? [])]) {
      for (const { field, presence, value, keyed } of fields.values()) {
        const isLeaf = value.kind === 'omitted' || isPlainLeaf(value) || field.isExtension;
        if (!isLeaf || presence !== 'optional' || field.oneof || keyed) claimed.add(field);
      }
    }
  }
  return claimed;
}

/** An enum takes a number that it does not declare only where its JSON may be a number. */
function spellingOf(field: Field, { forms, urls }: Spelling, target: Target): Spelling {
  return {
    keys: [field.isExtension ? field.jsonName : target.keyOf(field)],
    nullable: false,
    forms: forms.includes('number') ? ['string', 'number'] : ['string'],
    styles: undefined,
    urls,
  };
}
