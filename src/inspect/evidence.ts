import type * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import { createBlueprint, type Blueprint } from '../emit/blueprint.js';
import type { EmitOptions } from '../emit/options.js';
import { printType } from '../emit/print.js';
import { memberType, oneofParts, properties } from '../emit/typing/oneofs.js';
import { familyUnion, slotUnion } from '../emit/typing/slots.js';
import { Typing } from '../emit/typing/typing.js';
import { schemaWidth } from '../narrow/figures.js';
import type { Family, FieldType, Model, Reason, SlotType } from '../narrow/model.js';
import type { NarrowOptions } from '../narrow/options.js';
import { total, type Counts } from '../profile/model.js';
import { memberId } from '../profile/slots.js';
import type { Field, Message } from '../schema/model.js';
import { itemsOf } from '../schema/traits.js';
import { compareText } from '../support/words.js';
import { familyCounts, missChances } from './estimate.js';
import { Labels } from './labels.js';

export interface VariantEvidence {
  readonly name: string;
  readonly count: number;
  /** Its part of all the values, from 0 to 1. */
  readonly share: number;
  /** Why the type has it: it was seen, or a family, the config or the schema put it there. */
  readonly reason: Reason;
}

/** A model as people are shown it: its names, its types as `generate` writes them, and the counts behind them. */
export class Evidence {
  readonly blueprint: Blueprint;
  readonly labels: Labels;
  readonly missChance: (slot: SlotType) => number;
  readonly #typing: Typing;

  constructor(
    readonly model: Model,
    readonly options: NarrowOptions & EmitOptions,
  ) {
    this.blueprint = createBlueprint(model, options);
    this.labels = new Labels(model.schema);
    this.missChance = missChances(model);
    this.#typing = new Typing(this.blueprint, 'inside');
  }

  /** The slots that are worth a line: those that the schema declares, and containers' items that were seen. */
  slots(): SlotType[] {
    return [...this.model.slots.values()].filter(
      ({ site, wide, evidence }) => wide !== 'generic' && (site.via.length === 0 || evidence > 0),
    );
  }

  slotsOf(family: Family): SlotType[] {
    return [...this.model.slots.values()].filter((slot) => slot.family === family);
  }

  /** The one slot of a container's items, unless each of its holders has its own. */
  sharedItems(type: Field['type']): SlotType | undefined {
    const items = itemsOf(type);
    const slot = items && this.model.slots.get(memberId(items));
    return slot?.wide === 'generic' ? undefined : slot;
  }

  familyName(family: Family): string {
    return this.blueprint.aliases.families.get(family) ?? family.name;
  }

  width(slot: SlotType): number {
    return slot.wide ? schemaWidth(this.model, slot) : slot.variants.length;
  }

  /** A slot's variants, the commonest first. Of a wide one, only those that were seen. */
  variants({ site, counts, wide, variants }: SlotType): VariantEvidence[] {
    return this.ranked(site.message, counts, wide ? [] : variants);
  }

  /** A family's variants, counted over all of its slots. */
  familyVariants(family: Family): VariantEvidence[] {
    const added = [...family.variants].map((name) => ({ name, reason: 'config' as const }));
    return this.ranked(family.message, familyCounts(this.model, family), added);
  }

  ranked(
    message: Message,
    counts: Counts,
    allowed: readonly { readonly name: string; readonly reason: Reason }[],
  ): VariantEvidence[] {
    const all = total(counts) || 1;
    const reasons = new Map(allowed.map(({ name, reason }) => [name, reason]));
    for (const [name, count] of counts) if (count > 0) reasons.set(name, 'seen');
    return [...reasons]
      .map(([name, reason]) => {
        const count = counts.get(name) ?? 0;
        return { name: this.labels.variant(message, name), count, share: count / all, reason };
      })
      .sort((a, b) => b.count - a.count || compareText(a.name, b.name));
  }

  /** A field's properties, such as `name?: string`. */
  fieldType(type: FieldType): string {
    const typing = this.#typing;
    const { field, required } = type;
    if (field.oneof)
      return printMembers(properties(typing, type, memberType(typing, field, undefined), false));
    return printMembers(properties(typing, type, typing.field(type), !required));
  }

  /** A slot as it stands in the types: by its name if it has one. */
  slotType(slot: SlotType): string {
    if (slot.site.kind !== 'oneof') return printType(this.#typing.slot(slot));
    // A oneof's form depends on those before it in its message.
    const { oneofs } = this.#typing.messageType(slot.site.message);
    const before = oneofParts(this.#typing, oneofs.slice(0, oneofs.indexOf(slot)));
    const { members, unions } = oneofParts(this.#typing, oneofs.slice(0, oneofs.indexOf(slot) + 1));
    const own = members.slice(before.members.length);
    const parts = [...(own.length > 0 ? [ast.shape(...own)] : []), ...unions.slice(before.unions.length)];
    return printType(ast.intersection(parts));
  }

  /** What a slot's name stands for, if it has one. */
  slotDefinition(slot: SlotType): string | undefined {
    const name = this.blueprint.aliases.slots.get(slot);
    return name && `type ${name} = ${printType(slotUnion(this.#typing, slot))}`;
  }

  familyDefinition(family: Family): string {
    return `type ${this.familyName(family)} = ${printType(familyUnion(this.#typing, family))}`;
  }
}

function printMembers(members: t.TSTypeElement[]): string {
  return printType(ast.shape(...members)).slice('{ '.length, -' }'.length);
}
