// Verdicts in words. Nothing here weighs evidence.
import type { Says, Verdict } from '../narrow/claim.js';
import { schemaWidth } from '../narrow/figures.js';
import { brokenAnnotation } from '../narrow/steps/left-out.js';
import type { FieldType, SlotType } from '../narrow/types.js';
import { total, type FieldCount } from '../profile/profile.js';
import { memberId, membersOf } from '../profile/slots.js';
import type { Field } from '../schema/schema.js';
import { caseLabel } from '../shape/reading.js';
import { counted, grouped, listed } from '../support/words.js';
import type { ModelView } from './view.js';
import { fieldSpellings, JSON_KEY, PROTO_KEY } from './spelling.js';
import { differencesOf } from './differences.js';
import { sourceReasons, whySourcesDiffer } from './source-reasons.js';

/** Why a slot has its variants, in sentences. */
export function slotReasons(view: ModelView, slot: SlotType): string[] {
  const sources = sourceReasons(view, slot.opened ?? slot.verdict);
  const declared = slot.variantsBy === 'annotations' ? 'Its annotation' : undefined;
  if (slot.wide) {
    const but = declared ? [`${declared} says that it is never unset.`] : [];
    return [`As wide as the schema: ${whyWide(slot.verdict)}.`, ...but, ...sources];
  }
  if (slot.opened) {
    const isWhole = slot.variants.length >= membersOf(slot).length;
    const takes = isWhole ? 'any member' : `whatever ${view.labels.message(slot.message)} showed in any slot`;
    return [`It takes ${takes}: ${whyWide(slot.opened)}.`, ...sources];
  }
  if (declared && slot.kind === 'any')
    return [`${declared} lists its ${counted(slot.variants.length, 'payload')}.`];
  const added = (origin: string) => slot.variants.filter((variant) => variant.origin === origin).length;
  const width = `${grouped(slot.variants.length)} of the schema's ${grouped(schemaWidth(view.model, slot))}`;
  const sentences = [
    `Narrowed to ${width} variants: ${counted(slot.evidence, 'value')} showed ${grouped(slot.counts.size)}.`,
  ];
  if (slot.family) {
    const slots = counted(view.slotsOf(slot.family).length, 'slot');
    const adds = added('family') > 0 ? grouped(added('family')) : 'none';
    sentences.push(`The family ${view.familyName(slot.family)}, of ${slots}, adds ${adds}.`);
  }
  if (slot.isClosed) sentences.push('The setting "closed" keeps it out of families.');
  if (added('config') > 0) sentences.push(`The setting "add" adds ${grouped(added('config'))}.`);
  if (slot.tuple)
    sentences.push(
      `The rule "tuples" makes it a tuple: each container had ${counted(slot.tuple.length, 'item')}.`,
    );
  if (slot.thin) sentences.push('The evidence is thin: other variants may well occur.');
  return [...sentences, ...sources];
}

function whyWide({ why, claim }: Verdict): string {
  if (why.is === 'lone' || why.is === 'oneSource') return whySourcesDiffer(why);
  if (why.is === 'few')
    return `it has ${counted(claim.evidence.support, 'value')}, and --min-evidence asks for ${grouped(why.needed)}`;
  if (why.is === 'generic') return "these are a container's own items, which each slot that holds it narrows";
  return why.is === 'setting' ? 'the setting "wide" names it' : 'the corpus never filled it';
}

/** Why a field is required or optional, and what else is notable about it, in sentences. */
export function fieldReasons(view: ModelView, type: FieldType): string[] {
  const { field } = type;
  const verdicts = view.model.messages.get(field.parent)?.verdicts ?? [];
  const own = verdicts.filter(
    ({ claim }) => ('holder' in claim.about ? claim.about.holder : claim.about) === field,
  );
  const on = (kind: Says['kind']) => {
    const some = own.filter(({ claim }) => claim.says.kind === kind);
    return some.findLast(({ accepted }) => accepted) ?? some.at(-1);
  };
  const [required, values] = [on('required'), on('values')];
  return [
    presence(view, field, required),
    ...(required && !field.oneof ? sourceReasons(view, required) : []),
    ...own.flatMap(brokenAnnotation),
    ...enumValues(view, type),
    ...(values ? [whyValues(view, values)] : []),
    ...(on('nonZero')?.accepted
      ? ["It is always there, so it never holds the enum's zero, which JSON leaves out."]
      : []),
    ...differencesOf(view, type),
    ...spelling(view, type),
  ];
}

function presence({ model, labels }: ModelView, field: Field, verdict: Verdict | undefined): string {
  const instances = model.profile.messages.get(field.parent.fullName) ?? 0;
  const present = model.profile.fields.get(memberId(field))?.get('present') ?? 0;
  const parent = labels.message(field.parent);
  const seen =
    instances === 0
      ? `The corpus has no ${parent}.`
      : `Present in ${grouped(present)} of ${counted(instances, 'instance')} of ${parent}.`;
  if (verdict && !field.oneof) return `${seen} ${whyPresence(verdict, field)}`;

  const oneof = field.oneof && model.slots.get(memberId(field.oneof));
  if (!oneof) return `${seen} It is a variant of that wrapper.`;
  const isAllowed = oneof.variants.some(({ member }) => member === field);
  return `${seen} It is a member of the oneof ${labels.slot(oneof)}${isAllowed ? '' : ', whose type leaves it out'}.`;
}

function whyPresence({ claim: { rule, evidence: shown }, accepted, why }: Verdict, field: Field): string {
  switch (why.is) {
    case 'declared':
      return rule === 'annotations' ? 'Required by its annotation.' : 'Required by the schema.';
    case 'oneSource':
      return `Optional: ${whySourcesDiffer(why)}.`;
    case 'someZeros':
      return 'Optional, since only some sources write it when it is zero or empty.';
    case 'setting':
      if (why.setting === 'optionalFields') return 'Required by --no-optional-fields.';
      if (why.setting === 'without') return `Optional, since --without switches the rule "${rule}" off.`;
      return `${accepted ? 'Required' : 'Optional'}, since the setting "${why.setting}" names it.`;
    case 'twoKeys':
      return 'Optional, since it has two keys and either may be the one.';
    case 'hiddenZero':
      if (rule !== 'required')
        return 'Optional, since this writer leaves out a zero or a false, and the next one may be that.';
      return field.mapKey
        ? 'Optional, since JSON leaves out an empty map.'
        : 'Optional, since a scalar is never learned to be required: JSON may leave out a zero.';
    case 'enough':
    case 'few': {
      const needed = grouped(why.needed);
      const roots = `they are in ${counted(shown.support, 'root message')}, and --min-roots asks for ${needed}`;
      if (rule !== 'required')
        return accepted
          ? `Required by the rule "${rule}": ${roots}.`
          : `Optional: ${roots}. The setting "require" can require it.`;
      if (accepted) return `Required, since that is all of them and --required asks for ${needed}.`;
      return why.needed === Infinity
        ? `Optional, since --required is not given. --required ${shown.support} or less would require it.`
        : `Optional, since --required asks for ${needed} instances.`;
    }
    default:
      return 'So it is optional.';
  }
}

/** Why a tag or an enum field takes only the values that were seen, or others too. */
export function whyValues(view: ModelView, verdict: Verdict): string {
  return [whyClosed(view, verdict), ...sourceReasons(view, verdict)].join(' ');
}

function whyClosed({ labels }: ModelView, { claim, why }: Verdict): string {
  const name = labels.member(claim.about as Field);
  const values = counted(claim.evidence.seen?.size ?? 0, 'value');
  const shown = `${counted(Math.round(claim.evidence.support), 'root message')} showed ${values}`;
  const close = `If there are no others, put ${name} in the setting "closed".`;
  switch (why.is) {
    case 'setting':
      if (why.setting === 'without') return 'It is open: --without switches the rule "values" off.';
      if (why.setting === 'wide') return 'It is open: the setting "wide" names it.';
      return `It is closed: the setting "closed" names it. So it takes only the ${values} that the corpus showed.`;
    case 'rare': {
      const which = `${grouped(why.names.length)} of the ${values} seen ${why.names.length === 1 ? 'is' : 'are'}`;
      const names = listed(why.names.map(caseLabel), 3);
      return `It is open: ${which} in fewer than ${why.needed} root messages (${names}), so others are likely to exist. ${close}`;
    }
    case 'few':
      return `It is open: ${shown}, and it takes ${grouped(why.needed)} to rule out others. ${close}`;
    case 'chance':
      return `It is open: ${shown}, which is too few to rule out others. ${close}`;
    case 'lone':
    case 'habit':
    case 'oneSource':
      return `It is open: ${whySourcesDiffer(why)}. ${close}`;
    case 'declared':
      return 'It is closed: its annotation lists its values.';
    case 'contradicted':
      return 'It is open.';
    case 'undeclared':
      return 'It is open: the corpus has a number that the enum does not declare.';
    case 'many':
      return 'It is open: it has too many different values for the profile to keep.';
    case 'unrecorded':
      return `It is open: its values were not recorded in the whole corpus. Run "protonarrow infer --tags ${name}".`;
    default:
      return `It is closed: ${shown}, and none of those is rare. So it takes no other.`;
  }
}

function enumValues({ model }: ModelView, { field, value }: FieldType): string[] {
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
function spelling({ model, options, blueprint: { shapes } }: ModelView, type: FieldType): string[] {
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
    .map((way) => (way === PROTO_KEY && model.spelling(field).keys.length > 1 ? BOTH_KEYS : way));
  const sentences = [
    `It takes ${shown.join(', and ')}.`,
    source,
    isForced && 'A spelling option wins over the corpus.',
  ];
  return [sentences.filter(Boolean).join(' ')];
}
