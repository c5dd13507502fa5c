import { schemaWidth } from '../narrow/figures.js';
import type { FieldType, SlotType } from '../narrow/model.js';
import { isByContext, namesSlot } from '../narrow/strict/names.js';
import { total, type FieldCount } from '../profile/model.js';
import { findMember, findSlot, memberId } from '../profile/slots.js';
import { counted, grouped, listed } from '../support/words.js';
import type { Evidence } from './evidence.js';
import { fieldSpellings, JSON_KEY, PROTO_KEY } from './spelling.js';
import { contextReasons, valueReasons, whyAlwaysThere } from './strict/reasons.js';

/** Why a slot has its variants, in sentences. */
export function slotReasons(evidence: Evidence, slot: SlotType): string[] {
  if (slot.wide) return [`As wide as the schema: ${whyWide(evidence, slot)}.`];
  const added = (reason: string) => slot.variants.filter((variant) => variant.reason === reason).length;
  const width = `${grouped(slot.variants.length)} of the schema's ${grouped(schemaWidth(evidence.model, slot))}`;
  const sentences = [
    `Narrowed to ${width} variants: ${counted(slot.evidence, 'value')} showed ${grouped(slot.counts.size)}.`,
  ];
  if (slot.family) {
    const slots = counted(evidence.slotsOf(slot.family).length, 'slot');
    const adds = added('family') > 0 ? grouped(added('family')) : 'none';
    sentences.push(`The family ${evidence.familyName(slot.family)}, of ${slots}, adds ${adds}.`);
  }
  if (isClosed(evidence, slot)) sentences.push('The setting "closed" keeps it out of families.');
  if (added('config') > 0) sentences.push(`The setting "add" adds ${grouped(added('config'))}.`);
  if (slot.tuple)
    sentences.push(
      `The rule "tuples" makes it a tuple: each container had ${counted(slot.tuple.length, 'item')}.`,
    );
  if (slot.thin) sentences.push('The evidence is thin: other variants may well occur.');
  return sentences;
}

function isClosed({ model, options }: Evidence, slot: SlotType): boolean {
  return (
    options.closed?.some(
      (name) => namesSlot(model.schema, name) && findSlot(model.schema, name).id === slot.id,
    ) ?? false
  );
}

function whyWide({ options }: Evidence, { wide, evidence }: SlotType): string {
  if (wide === 'config') return 'the setting "wide" names it';
  if (wide === 'generic') return "these are a container's own items, which each slot that holds it narrows";
  if (wide === 'unfilled') return 'the corpus never filled it';
  return `it has ${counted(evidence, 'value')}, and --min-evidence asks for ${grouped(options.minEvidence ?? 0)}`;
}

/** Why a field is required or optional, and what else is notable about it, in sentences. */
export function fieldReasons(evidence: Evidence, type: FieldType): string[] {
  const isFilled = evidence.model.profile.fields.get(memberId(type.field))?.get('present');
  const strict =
    evidence.model.strict && isFilled
      ? [...valueReasons(evidence, type), ...contextReasons(evidence, type)]
      : [];
  return [presence(evidence, type), ...enumValues(evidence, type), ...strict, ...spelling(evidence, type)];
}

function presence(evidence: Evidence, type: FieldType): string {
  const { model, labels } = evidence;
  const { field } = type;
  const instances = model.profile.messages.get(field.parent.fullName) ?? 0;
  const present = model.profile.fields.get(memberId(field))?.get('present') ?? 0;
  const parent = labels.message(field.parent);
  const seen =
    instances === 0
      ? `The corpus has no ${parent}.`
      : `Present in ${grouped(present)} of ${counted(instances, 'instance')} of ${parent}.`;
  if (!field.oneof) return `${seen} ${whyPresence(evidence, type, instances, present)}`.trim();

  const oneof = model.slots.get(memberId(field.oneof));
  if (!oneof) return `${seen} It is a variant of that wrapper.`;
  const isAllowed = oneof.variants.some(({ member }) => member === field);
  return `${seen} It is a member of the oneof ${labels.slot(oneof)}${isAllowed ? '' : ', whose type leaves it out'}.`;
}

function whyPresence(evidence: Evidence, type: FieldType, instances: number, present: number): string {
  const { model, options } = evidence;
  const { field, required, keys, presenceBy } = type;
  if (model.strict && instances > 0 && present === instances && (presenceBy || !required)) {
    return whyAlwaysThere(evidence, type);
  }
  if (required) {
    if (presenceBy) return 'Required, since the setting "require" names it.';
    if (field.presence === 'required') return 'Required by the schema.';
    if (options.optionalFields === false) return 'Required by --no-optional-fields.';
    return `Required, since that is all of them and --required asks for ${grouped(options.required ?? 0)}.`;
  }
  if (options.optional?.some((name) => !isByContext(name) && findMember(model.schema, name) === field)) {
    return 'Optional, since the setting "optional" names it.';
  }
  const isForced = field.presence === 'required' || options.optionalFields === false;
  if (!isForced && (instances === 0 || present < instances)) return 'So it is optional.';
  if (keys.length > 1) return 'Optional, since it has two keys and either may be the one.';
  if (field.cardinality === 'map') return 'Optional, since JSON leaves out an empty map.';
  if (field.cardinality === 'single' && field.type.kind === 'scalar') {
    return 'Optional, since a scalar is never learned to be required: JSON may leave out a zero.';
  }
  return options.required === undefined
    ? `Optional, since --required is not given. --required ${instances} or less would require it.`
    : `Optional, since --required asks for ${grouped(options.required)} instances.`;
}

function enumValues({ model }: Evidence, { field, value }: FieldType): string[] {
  const counts = model.profile.enumValues.get(memberId(field));
  if (value.kind !== 'enum' || total(counts) === 0) return [];
  const seen = [...(counts ?? [])]
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => `${name} (${grouped(count)})`);
  const of = `${seen.length} of its ${counted(value.type.values.length, 'value')}`;
  const showed = `The corpus showed ${of}: ${listed(seen)}.`;
  return [model.strict ? showed : `Enums are not narrowed without --strict. ${showed}`];
}

const BOTH_KEYS = 'its JSON name or its proto name as the key';

const SPELLING_COUNTS: readonly (readonly [FieldCount, string])[] = [
  ['protoKey', 'under the proto name'],
  ['number', 'as a number'],
  ['string', 'as a string'],
  ['nonFinite', 'not finite'],
  ['null', 'null'],
  ['otherPrefix', 'with a type URL of its own'],
];

/** Says nothing of a field that is spelled as canonical ProtoJSON has it. */
function spelling({ model, options, blueprint: { shapes } }: Evidence, type: FieldType): string[] {
  const { field, value } = type;
  const ways = fieldSpellings(shapes, shapes.property(type));
  const canonical =
    value.kind === 'leaf' && value.leaf.endsWith('int64')
      ? 'strings'
      : value.kind === 'enum'
        ? 'names'
        : 'numbers';
  if (ways.every((way) => way === JSON_KEY || way === canonical || way.startsWith('"NaN"'))) return [];

  const counts = model.profile.fields.get(memberId(field));
  const seen = SPELLING_COUNTS.flatMap(([name, words]) => {
    const count = counts?.get(name);
    return count ? `${grouped(count)} ${words}` : [];
  });
  const isForced = [options.keys, options.int64, options.numbers, options.enumValues, options.nulls].some(
    Boolean,
  );
  const source = counts
    ? seen.length > 0 && `The corpus has ${seen.join(', ')}.`
    : "The corpus never filled it, so it follows the corpus's usual spelling.";
  const shown = ways
    .filter((way) => way !== JSON_KEY)
    .map((way) => (way === PROTO_KEY && type.keys.length > 1 ? BOTH_KEYS : way));
  const sentences = [
    `It takes ${shown.join(', and ')}.`,
    source,
    isForced && 'A spelling option wins over the corpus.',
  ];
  return [sentences.filter(Boolean).join(' ')];
}
