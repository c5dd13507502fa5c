import { total, UNSET } from '../../profile/profile.js';
import {
  fieldSlot,
  heldItemsSlot,
  memberId,
  membersOf,
  oneofSlot,
  variantItemsSlot,
  type Slot,
} from '../../profile/slots.js';
import type { Enum, Field, Message } from '../../schema/schema.js';
import { hasOwnJsonForm, isAny, isWrapper, itemsOf, leafOf } from '../../schema/traits.js';
import { oncePer } from '../../support/remember.js';
import type { Verdict } from '../claim.js';
import type { Context, Learner, Rule } from '../context.js';
import { allow, asSeen, draftsOf, poolAlikeContainers, type Draft, type Judged } from '../drafts.js';
import { THRESHOLDS } from '../judge.js';
import { learnFamilies } from '../lending/families.js';
import { openedSlots, slots as slotsRule } from '../rules/slots.js';
import { scopeOf } from '../scope.js';
import { applySettings } from '../settings/slot-settings.js';
import { isOpenedBySources } from '../types.js';
import type { EnumType, MessageType, Model, Origin, SlotType, Value, Variant } from '../types.js';
import { Narrowing } from './apply.js';

const DEFAULT_MAX_ARMS = 512;

/** The schema's messages, with the claims that need no context. These are the types without `--strict`. */
export function withoutContext(learner: Learner): Model {
  const { schema, profile, spelling, judge } = learner;
  const { options } = judge.settings;
  const anywhere = oncePer((message: Message): Context => ({
    learner,
    message,
    counts: learner.contexts.flat(message),
  }));
  function judged(draft: Draft): Judged {
    const verdictsBy = (rule: Rule<Draft>) =>
      rule(draft, anywhere(draft.holder.parent)).map((claim) => judge.verdictOn(claim));
    const [verdict] = verdictsBy(slotsRule) as [Verdict];
    const lesser = verdict.why.is === 'lone' && verdictsBy(openedSlots).find(({ accepted }) => accepted);
    if (!lesser || !('only' in lesser.claim.says)) return { ...draft, verdict };
    return { ...allow(draft, lesser.claim.says.only, 'schema'), verdict: lesser, opened: verdict };
  }
  const filled = new Map([...drafted(learner)].map(([id, draft]) => [id, judged(draft)]));
  poolAlikeContainers(filled);
  const scope = scopeOf(learner, filled);
  const slots = new Map<string, SlotType>();

  function slotType(slot: Slot): SlotType {
    const draft = filled.get(slot.id) ?? judged(asSeen(slot));
    const { counts, verdict, opened, hasAddedFamily } = draft;
    const { accepted } = verdict;
    const [evidence, family] = [total(counts), accepted ? draft.family : undefined];
    const type: SlotType = {
      ...slot,
      counts,
      evidence,
      verdict,
      opened,
      wide: accepted ? undefined : verdict.why.is,
      family,
      hasAddedFamily,
      isClosed: judge.settings.named.closed.some((each) => each.slot?.id === slot.id),
      thin: accepted && !opened && !family && evidence < THRESHOLDS.valuesInSlot,
      variants: accepted ? variantsOf(draft) : wideVariantsOf(draft),
    };
    slots.set(slot.id, type);
    return type;
  }

  function wideVariantsOf(draft: Judged): readonly Variant[] {
    if (draft.kind !== 'any') return everyVariant(membersOf(draft));
    return isOpenedBySources(draft.verdict.why.is) ? variantsOf(draft) : [];
  }

  function variantsOf(draft: Draft): Variant[] {
    const { allowed } = draft;
    const variant = (name: string, rest?: Partial<Variant>): Variant => ({
      name,
      origin: allowed.get(name) as Origin,
      ...rest,
    });
    const payloads =
      draft.kind === 'any'
        ? [...allowed.keys()].sort().flatMap((name) => schema.messages.get(name) ?? [])
        : [];
    return [
      ...membersOf(draft)
        .filter(({ name }) => allowed.has(name))
        .map((member) =>
          variant(member.name, { member, items: itemsAt(variantItemsSlot(draft, member), member) }),
        ),
      ...payloads.map((payload) => variant(payload.fullName, { payload })),
      ...(allowed.has(UNSET) ? [variant(UNSET)] : []),
    ];
  }

  function itemsAt(slot: Slot | undefined, { type }: Field): SlotType | undefined {
    return slot && isGeneric(type) ? slotType(slot) : undefined;
  }

  function isGeneric(type: Field['type']): boolean {
    const items = itemsOf(type);
    if (items?.type.kind !== 'message' || !scope.has(items.parent) || !scope.has(items.type)) return false;
    return filled.get(memberId(items))?.verdict.why.is === 'generic';
  }

  function valueOf(field: Field): Value {
    const { type } = field;
    const leaf = leafOf(type);
    if (type.kind === 'scalar') return { kind: 'leaf', leaf: leaf ?? 'string' };
    if (!scope.has(type)) return { kind: 'omitted' };
    if (type.kind === 'enum') return { kind: 'enum', type };
    if (leaf) return { kind: 'leaf', leaf, wellKnown: type };
    const slot = fieldSlot(field);
    if (!slot) return { kind: 'message', type, items: itemsAt(heldItemsSlot(field), field) };
    return { kind: slot.kind === 'any' ? 'any' : 'wrapper', type, slot: slotType(slot) };
  }

  function messageType(message: Message): MessageType {
    const at = anywhere(message);
    const narrowing = new Narrowing(at);
    const common = { message, counts: at.counts, verdicts: narrowing.verdicts };
    if (hasOwnJsonForm(message)) {
      const leaf = leafOf(message);
      const value: Value =
        leaf && !isAny(message) ? { kind: 'leaf', leaf, wellKnown: message } : { kind: 'any', type: message };
      return { ...common, kind: 'wellKnown', fields: new Map(), oneofs: [], value };
    }
    const typeOf = (field: Field) =>
      narrowing.withoutContext({ field, presence: 'optional', value: valueOf(field) });
    return {
      ...common,
      kind: isWrapper(message) ? 'wrapper' : isGeneric(message) ? 'container' : 'plain',
      fields: new Map(message.fields.map((field) => [field, typeOf(field)])),
      oneofs: isWrapper(message) ? [] : message.oneofs.map((oneof) => slotType(oneofSlot(oneof))),
      value: { kind: 'message', type: message },
    };
  }

  const inScope = <Type extends Parameters<typeof scope.has>[0]>(all: ReadonlyMap<string, Type>) =>
    [...all.values()].filter((each) => scope.has(each));
  const messages = new Map(inScope(schema.messages).map((message) => [message, messageType(message)]));
  return {
    schema,
    profile,
    spelling,
    messages,
    enums: new Map(inScope(schema.enums).map((type) => [type, enumType(type, options.removeUndefinedAt0)])),
    services: inScope(schema.services),
    slots,
    families: [...new Set([...slots.values()].flatMap((slot) => slot.family ?? []))],
    maxArms: options.maxArms ?? DEFAULT_MAX_ARMS,
  };
}

/** Families and settings are worked out under `exact` too, so that a wrong setting is an error whatever the flags. */
function drafted({ schema, profile, judge: { settings } }: Learner): ReadonlyMap<string, Draft> {
  const seen = draftsOf(schema, profile, settings.isOn('containers'));
  const drafts = new Map(seen);
  if (settings.isOn('families')) learnFamilies(drafts);
  applySettings(drafts, schema, settings);
  return settings.options.exact ? seen : drafts;
}

// Shared, or a wide schema would take the time of its slots times its wrapper's members.
const everyVariant = oncePer((members: readonly Field[]): readonly Variant[] => [
  ...members.map((member): Variant => ({ name: member.name, origin: 'schema', member })),
  { name: UNSET, origin: 'schema' },
]);

/** `unshifts` is for a schema that was made from C enums by putting `…_UNDEFINED = 0` before each. */
function enumType(type: Enum, unshifts = false): EnumType {
  const [first, ...rest] = type.values;
  const isShifted = unshifts && first?.number === 0 && first.name.endsWith('_UNDEFINED') && rest.length > 0;
  return {
    type,
    values: isShifted ? rest.map((value) => ({ ...value, number: value.number - 1 })) : type.values,
  };
}
