import { UNSET } from '../../profile/profile.js';
import type { Field, Oneof } from '../../schema/schema.js';
import { oncePer } from '../../support/remember.js';
import type { Claim, Verdict } from '../claim.js';
import { presentIn, variantsIn, type Context, type Rule } from '../context.js';
import { lentToKeys } from '../lending/patterns.js';
import type { StrictRule } from '../options.js';
import { extensions } from '../rules/extensions.js';
import { keys } from '../rules/keys.js';
import { presence } from '../rules/presence.js';
import { required } from '../rules/required.js';
import { tupleItems, tuples } from '../rules/tuples.js';
import { values } from '../rules/values.js';
import { variants } from '../rules/variants.js';
import { isOpenedBySources } from '../types.js';
import type { Fields, FieldType, Presence, SlotType, Value, Variant } from '../types.js';

/** Narrows types in one context: the rules propose, the judge decides, and what is accepted is applied. */
export class Narrowing {
  readonly verdicts: Verdict[] = [];
  /** One accepted claim for each field and oneof that it has made narrower. */
  readonly gains: Claim[] = [];
  readonly #gained = new Set<Field | Oneof>();

  /** `tag` is left as it is, while its cases are narrowed. */
  constructor(
    private readonly at: Context,
    private readonly tag?: Field | Oneof,
  ) {}

  withoutContext(type: FieldType): FieldType {
    return this.#decide(required, type) ? { ...type, presence: 'required' } : type;
  }

  /** Each case of a message has most of its fields in common with the others, so a field is narrowed once. */
  readonly #field = oncePer((before: FieldType): FieldType => {
    const { field } = before;
    if (this.tag && (field === this.tag || field.oneof === this.tag)) return before;
    const claim = this.#decide(presence, before);
    const type = claim
      ? this.#with(claim, before, { presence: claim.says.kind as Presence, presenceBy: ruleOf(claim) })
      : before;
    // A keyed map's other keys may hold whatever the map does anywhere.
    if (type.keyed) return this.at.case ? this.#requiredKeys(type) : type;
    const value = presentIn(this.at.counts, field) > 0 && this.#value(type);
    return value ? { ...type, value } : type;
  });

  fields(before: Fields): Fields {
    const { fields, oneofs } = this.#extensions(before);
    // Such a holder has too few roots for the other rules.
    if (this.at.within?.rule === 'extensions') return { fields, oneofs };
    return {
      oneofs: oneofs.map((oneof) => (oneof.holder !== this.tag && this.#slot(oneof)) || oneof),
      fields: new Map(Array.from(fields, ([field, type]) => [field, this.#field(type)])),
    };
  }

  /** The same for a message as a whole, where the keys of its maps are told apart too. */
  whole(loose: Fields): Fields {
    const { fields, oneofs } = this.fields(loose);
    return { oneofs, fields: new Map(Array.from(fields, ([field, type]) => [field, this.byKey(type)])) };
  }

  /** In a map whose keys were recorded, each key holds what was seen under it. A new key holds what any does. */
  byKey(type: FieldType): FieldType {
    const { field } = type;
    const { learner, message, counts: around } = this.at;
    const found =
      field.mapKey && learner.judge.settings.isOn('keys') && learner.contexts.cases(message, field);
    if (!found || typeof found === 'string') return type;
    const lent = lentToKeys(learner.judge, type, [...found.values()]);
    const keyed = [...found].map(([key = '', counts]) => {
      const within = { rule: 'keys', counts: around, lent: lent.get(counts) } as const;
      const under = new Narrowing({ ...this.at, case: { tag: field, value: key }, counts, within });
      const value = under.#value(type);
      this.gains.push(...under.gains);
      return { key, required: false, value };
    });
    return { ...type, keyed };
  }

  #decide<Type>(rule: Rule<Type>, type: Type): Claim | undefined {
    return rule(type, this.at).find((claim) => {
      const verdict = this.at.learner.judge.verdictOn(claim);
      this.verdicts.push(verdict);
      return verdict.accepted;
    });
  }

  #with<Type>(claim: Claim, type: Type, narrower: Partial<Type>): Type {
    const member = 'holder' in claim.about ? claim.about.holder : claim.about;
    if (!this.#gained.has(member)) this.gains.push(claim);
    this.#gained.add(member);
    return { ...type, ...narrower };
  }

  #extensions(before: Fields): Fields {
    const claim = this.#decide(extensions, before);
    if (!claim || !('only' in claim.says)) return before;
    const { only } = claim.says;
    const narrow = (type: FieldType): FieldType => {
      if (!type.field.isExtension || type.presence !== 'optional') return type;
      const presence = !only.includes(type.field.jsonName) ? 'absent' : !only.includes(UNSET) && 'required';
      return presence ? this.#with(claim, type, { presence, presenceBy: 'extensions' }) : type;
    };
    return {
      ...before,
      fields: new Map(Array.from(before.fields, ([field, type]) => [field, narrow(type)])),
    };
  }

  #requiredKeys(map: FieldType): FieldType {
    const keyed = map.keyed?.map((key) => {
      const claim = this.#decide(keys, { map, key });
      return claim ? this.#with(claim, key, { required: true }) : key;
    });
    return { ...map, keyed };
  }

  // From here on, a method gives nothing where the type gains nothing.

  #value(type: FieldType): Value | undefined {
    const { value } = type;
    if (value.kind === 'omitted') return undefined;
    if (value.kind === 'message') {
      const items = value.items && this.#items(value.items);
      return items && { ...value, items };
    }
    if (value.kind === 'wrapper' || value.kind === 'any') {
      const slot = value.slot && this.#slot(value.slot);
      return slot && { ...value, slot };
    }
    const claim = this.#decide(values, type);
    if (!claim || !('only' in claim.says)) return undefined;
    const { kind, only } = claim.says;
    const isNews = (kind === 'nonZero' || only.length > 0) && only.length !== value.values?.length;
    return isNews ? this.#with(claim, value, { values: only, valuesBy: ruleOf(claim) }) : undefined;
  }

  #slot(slot: SlotType): SlotType | undefined {
    const { at } = this;
    const staysWide = slot.wide && !isOpenedBySources(slot.wide);
    if (staysWide || slot.tuple || at.learner.judge.settings.keepsWide(slot, at)) return undefined;
    if (variantsIn(at.counts, slot).size === 0) return undefined;
    const claim = this.#decide(variants, slot);
    const kept = keptBy(claim, slot);
    // Two contexts may be at odds over instances that neither has seen.
    if (kept.length === 0) return undefined;
    const items = kept.map((variant) => variant.items && this.#items(variant.items));
    const all = kept.map((variant, index) => (items[index] ? { ...variant, items: items[index] } : variant));
    if (claim && (kept.length < slot.variants.length || (slot.wide && slot.kind === 'any'))) {
      return this.#with(claim, withVariants(slot, all), { variantsBy: ruleOf(claim), wide: undefined });
    }
    return items.some(Boolean) ? withVariants(slot, all) : undefined;
  }

  #items(before: SlotType): SlotType | undefined {
    const narrower = this.#slot(before);
    const items = narrower ?? before;
    const claim = items.wide || items.tuple ? undefined : this.#decide(tuples, items);
    if (!claim) return narrower;
    const { says } = claim;
    const itemAt = (_: unknown, index: number) =>
      withVariants(
        { ...items, variantsBy: 'tuples' },
        keptBy(this.#decide(tupleItems, { items, index }), items),
      );
    const tuple = says.kind === 'length' ? Array.from({ length: says.length }, itemAt) : undefined;
    return this.#with(claim, items, { isFilled: true, tuple });
  }
}

function ruleOf({ rule }: Claim): StrictRule {
  return rule as StrictRule;
}

function keptBy(claim: Claim | undefined, { variants: all }: SlotType): readonly Variant[] {
  const only = claim && 'only' in claim.says && new Set(claim.says.only);
  return only ? all.filter(({ name }) => only.has(name)) : all;
}

/** It keeps its family only with all of that family's variants. */
function withVariants(slot: SlotType, kept: readonly Variant[]): SlotType {
  const names = new Set(kept.map(({ name }) => name));
  const isWhole = slot.family && [...slot.family.variants].every((name) => names.has(name));
  return { ...slot, variants: kept, family: isWhole ? slot.family : undefined };
}
