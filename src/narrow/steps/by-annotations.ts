import { UNSET } from '../../profile/profile.js';
import { memberId, oneofSlot } from '../../profile/slots.js';
import { annotationOf } from '../../schema/annotations.js';
import type { Field, Message } from '../../schema/schema.js';
import type { Claim, Verdict } from '../claim.js';
import type { Context, Learner, Rule } from '../context.js';
import { declaredOneof, declaredPayloads, declaredPresence, declaredValues } from '../rules/annotations.js';
import type { FieldType, MessageType, Model, SlotType, Value } from '../types.js';

/** Narrows each message by what the schema declares of it. The rules that need counts start from that. */
export function byAnnotations(model: Model, learner: Learner): Model {
  if (!learner.judge.settings.isOn('annotations')) return model;
  const declared = [...model.messages.values()].map((type) => annotated(type, model, learner));
  const checked = holdingAnnotations(declared);
  const types = declared.map((type) => ({
    ...type,
    fields: new Map(
      [...type.fields].map(([field, each]) => [field, { ...each, value: asValidated(each, checked, model) }]),
    ),
  }));
  const slots = new Map(model.slots);
  for (const { fields, oneofs } of types) {
    const anys = [...fields.values()].flatMap(({ value }) => (value.kind === 'any' && value.slot) || []);
    for (const slot of [...oneofs, ...anys]) slots.set(slot.id, slot);
  }
  return { ...model, slots, messages: new Map(types.map((type) => [type.message, type])) };
}

function annotated(type: MessageType, { messages, schema }: Model, learner: Learner): MessageType {
  const { message } = type;
  const at: Context = { learner, message, counts: learner.contexts.flat(message) };
  const verdicts: Verdict[] = [];
  function accepted<Type>(rule: Rule<Type>, about: Type): Claim | undefined {
    const own = rule(about, at).map((claim) => learner.judge.verdictOn(claim));
    verdicts.push(...own);
    return own.find((verdict) => verdict.accepted)?.claim;
  }

  function valueOf({ field, value }: FieldType): Value {
    if (value.kind === 'enum' || value.kind === 'leaf') {
      const values = listedBy(accepted(declaredValues, field));
      return values ? { ...value, values, valuesBy: 'annotations' } : value;
    }
    if (value.kind !== 'any' || !value.slot) return value;
    const names = listedBy(accepted(declaredPayloads, value.slot));
    const payloads = names
      ?.toSorted()
      .flatMap((name) => messages.get(schema.messages.get(name) as Message) ?? []);
    // A slot that the corpus narrowed has those of them that were seen.
    if (!value.slot.wide || !payloads || payloads.length !== names?.length) return value;
    const variants = payloads.map(({ message: payload }) => {
      const origin = value.slot?.counts.has(payload.fullName) ? 'seen' : 'schema';
      return { name: payload.fullName, origin, payload } as const;
    });
    return { ...value, slot: { ...value.slot, wide: undefined, variants, variantsBy: 'annotations' } };
  }

  function fieldOf(before: FieldType): FieldType {
    const isRequired = accepted(declaredPresence, before.field) && before.presence === 'optional';
    const type = { ...before, value: valueOf(before) };
    return isRequired ? { ...type, presence: 'required', presenceBy: 'annotations' } : type;
  }

  function oneofOf(slot: SlotType): SlotType {
    const variants = slot.variants.filter(({ name }) => name !== UNSET);
    const isNews = accepted(declaredOneof, slot) && variants.length < slot.variants.length;
    return isNews ? { ...slot, variants, variantsBy: 'annotations' } : slot;
  }

  const [own] = type.kind === 'wrapper' ? message.oneofs : [];
  return {
    ...type,
    fields: new Map([...type.fields].map(([field, each]) => [field, fieldOf(each)])),
    oneofs: type.oneofs.map(oneofOf),
    isNeverUnset: own && accepted(declaredOneof, oneofSlot(own)) !== undefined,
    verdicts: [...type.verdicts, ...verdicts],
  };
}

function listedBy(claim: Claim | undefined): readonly string[] | undefined {
  return claim && 'only' in claim.says ? claim.says.only : undefined;
}

/** The messages that an annotation narrows, or that hold such a message at any depth. */
function holdingAnnotations(types: readonly MessageType[]): ReadonlySet<Field['type']> {
  const isNarrowed = ({ accepted, claim }: Verdict) => accepted && claim.rule === 'annotations';
  const found = new Set<Field['type']>(
    types.flatMap((each) => (each.verdicts.some(isNarrowed) ? each.message : [])),
  );
  for (let before = -1; before < found.size;) {
    before = found.size;
    for (const { message } of types)
      if (message.fields.some(({ type }) => found.has(type))) found.add(message);
  }
  return found;
}

/**
 * The validator looks neither into a field that it is told to ignore nor into an `Any`. So nothing is claimed of an
 * annotated message there, unless the corpus has shown it there too.
 */
function asValidated({ field, value }: FieldType, checked: ReadonlySet<Field['type']>, model: Model): Value {
  if (value.kind === 'any' && value.slot?.variantsBy === 'annotations') {
    const variants = value.slot.variants.map((each) => ({
      ...each,
      isOpaque: each.origin !== 'seen' && checked.has(each.payload as Message),
    }));
    return { ...value, slot: { ...value.slot, variants } };
  }
  const isUnchecked = annotationOf(field).isUnchecked && checked.has(field.type);
  return isUnchecked && !model.profile.fields.has(memberId(field)) ? { kind: 'omitted' } : value;
}
