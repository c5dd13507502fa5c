import type { Fields, FieldType, MessageType } from '../../narrow/model.js';
import { closureOf } from '../../narrow/rules/values.js';
import { isExempt, isNamed } from '../../narrow/strict/context.js';
import { memberId } from '../../profile/slots.js';
import { isRecordable } from '../../profile/tags.js';
import type { Field } from '../../schema/model.js';
import { isNullValue } from '../../schema/traits.js';
import { caseLabel, holderLabel } from '../../shape/reading.js';
import { counted, grouped, listed } from '../../support/words.js';
import type { Evidence } from '../evidence.js';
import { isClosed, whyClosure } from './closure.js';
import { heldIn, presenceIn, valueWords } from './holdings.js';
import { contextOf, holdersOf } from './input.js';

const MOST_NAMES = 4;

/** What the rule "presence" made of a field that every instance has. */
export function whyAlwaysThere(evidence: Evidence, { field, required, keys }: FieldType): string {
  const context = contextOf(evidence, { message: field.parent });
  const { input, counts } = context;
  const roots = `they are in ${counted(counts.roots, 'root message')}, and --min-roots asks for ${grouped(input.minRoots)}`;
  if (isNamed(context, 'require', memberId(field))) return 'Required, since the setting "require" names it.';
  if (required) return `Required by the rule "presence": ${roots}.`;
  if (isExempt(context, 'optional', memberId(field)))
    return 'Optional, since the setting "optional" names it.';
  if (!input.isOn('presence')) return 'Optional, since --without switches the rule "presence" off.';
  if (keys.length > 1) return 'Optional, since it has two keys and either may be the one.';
  if (counts.roots < input.minRoots) return `Optional: ${roots}. The setting "require" can require it.`;
  return 'Optional, since this writer leaves out a zero or a false, and the next one may be that.';
}

/** What the rule "values" made of an enum field, or of a string that was recorded. */
export function valueReasons(evidence: Evidence, { field, value }: FieldType): string[] {
  const context = contextOf(evidence, { message: field.parent });
  const isRecorded =
    !field.mapKey && isRecordable(field) && context.input.contexts.tags(field.parent).includes(field);
  if (value.kind === 'enum' ? isNullValue(field.type) : !isRecorded) return [];
  const lacksZero = value.kind === 'enum' && value.values && !isClosed(closureOf(field, context).closure);
  return [
    whyClosure(evidence, field, context),
    ...(lacksZero ? ["It is always there, so it never holds the enum's zero, which JSON leaves out."] : []),
  ];
}

/** Where a field is narrower than in its message as a whole: under a key, in a case or in a holder. */
export function contextReasons(evidence: Evidence, type: FieldType): string[] {
  const { field } = type;
  const message = evidence.model.messages.get(field.parent) as MessageType;
  const { tag } = message;
  const hasCases = tag && (tag.isSplit || tag.field.type.kind === 'scalar');
  if (hasCases && tag.field === field && tag.cases.length > 0) {
    return [
      `It is the tag of its message. Explain ${evidence.labels.message(field.parent)} to see the cases.`,
    ];
  }
  const cases = (hasCases ? tag.cases : []).map((here) => ({
    name: caseLabel(here.value),
    here,
    wider: message,
  }));
  const holders = holdersOf(evidence, field.parent).map(([, here]) => {
    const inAnyCase = here.holder.case && evidence.model.strict?.holders.get(here.holder.id);
    return { name: holderLabel(here.holder), here, wider: inAnyCase ?? message };
  });
  return [
    ...keyReasons(evidence, type),
    ...differences(evidence, field, cases).map(
      ([what, names]) => `By the rule "cases", it ${what} under ${names}.`,
    ),
    ...differences(evidence, field, holders).map(
      ([what, names]) => `By the rule "holders", it ${what} in ${names}.`,
    ),
  ];
}

function keyReasons(evidence: Evidence, { value, keyed }: FieldType): string[] {
  if (!keyed) return [];
  const any = valueWords(evidence, value);
  const own = keyed
    .map((each) => [valueWords(evidence, each.value), caseLabel(each.key)] as const)
    .filter(([words]) => words !== any);
  return [
    `The corpus showed ${counted(keyed.length, 'key')}. A new key may hold whatever any of them does.`,
    ...gathered(own).map(([words, keys]) => `By the rule "keys", it holds ${words} under ${keys}.`),
  ];
}

function differences(
  evidence: Evidence,
  field: Field,
  contexts: readonly { name: string; here: Fields; wider: Fields }[],
): [string, string][] {
  const presences = contexts.flatMap(({ name, here, wider }) => {
    const presence = presenceIn(here, field);
    return presence === presenceIn(wider, field) ? [] : [[`is ${presence}`, name] as const];
  });
  const holdings = contexts.flatMap(({ name, here, wider }) => {
    const held = heldIn(evidence, here, wider, field);
    return held === undefined ? [] : [[`holds ${held}`, name] as const];
  });
  return gathered([...presences, ...holdings]);
}

/** Each thing that is said, with a list of those of which it is said. */
function gathered(pairs: readonly (readonly [string, string])[]): [string, string][] {
  const groups = new Map<string, string[]>();
  for (const [what, name] of pairs) groups.set(what, [...(groups.get(what) ?? []), name]);
  return [...groups].map(([what, names]) => [what, listed(names, MOST_NAMES)]);
}
