import type * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import { createBlueprint, type Blueprint } from '../emit/blueprint.js';
import type { EmitOptions } from '../emit/options.js';
import { printType } from '../emit/print.js';
import { Typing } from '../emit/typing/typing.js';
import { schemaWidth } from '../narrow/figures.js';
import type { Family, FieldType, HolderType, Model, Origin, SlotType } from '../narrow/types.js';
import type { NarrowOptions } from '../narrow/options.js';
import { total, type Counts } from '../profile/profile.js';
import { memberId } from '../profile/slots.js';
import type { Field, Message } from '../schema/schema.js';
import { itemsOf } from '../schema/traits.js';
import type { Cases, ObjectShape } from '../shape/shape.js';
import { wholeOf } from '../shape/reading.js';
import { compareText } from '../support/words.js';
import { familyCounts, missChances } from './estimate.js';
import { Labels } from './labels.js';

export interface VariantEvidence {
  readonly name: string;
  readonly count: number;
  /** Its part of all the values, from 0 to 1. */
  readonly share: number;
  /** Why the type has it: it was seen, or a family, the config or the schema put it there. */
  readonly reason: Origin;
}

/** A model as people are shown it: its names, its types as `generate` writes them, and the counts behind them. */
export class ModelView {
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
      ({ via, wide, evidence }) => wide !== 'generic' && (via.length === 0 || evidence > 0),
    );
  }

  slotsOf(family: Family): SlotType[] {
    return [...this.model.slots.values()].filter((slot) => slot.family === family);
  }

  /** The holders in which a message has a type of its own, with that type's name. */
  holders(message?: Message): [string, HolderType][] {
    const types = new Map(
      [...(this.model.strict?.holders.values() ?? [])].map((type) => [type.holder, type]),
    );
    return [...this.blueprint.shapes.declarations.values()].flatMap((each) => {
      const type =
        each.role === 'holder' && each.message === (message ?? each.message) && types.get(each.holder);
      return type ? [[each.name, type]] : [];
    });
  }

  /** The one slot of a container's items, unless each of its holders has its own. */
  sharedItems(type: Field['type']): SlotType | undefined {
    const items = itemsOf(type);
    const slot = items && this.model.slots.get(memberId(items));
    return slot?.wide === 'generic' ? undefined : slot;
  }

  familyName(family: Family): string {
    return this.blueprint.shapes.aliases.families.get(family) ?? family.name;
  }

  width(slot: SlotType): number {
    return slot.wide ? schemaWidth(this.model, slot) : slot.variants.length;
  }

  /** A slot's variants, the commonest first. Of a wide one, only those that were seen. */
  variants({ message, counts, wide, variants }: SlotType): VariantEvidence[] {
    return this.ranked(message, counts, wide ? [] : variants);
  }

  /** A family's variants, counted over all of its slots. */
  familyVariants(family: Family): VariantEvidence[] {
    const added = [...family.variants].map((name) => ({ name, origin: 'config' as const }));
    return this.ranked(family.message, familyCounts(this.model, family), added);
  }

  ranked(
    message: Message,
    counts: Counts,
    allowed: readonly { readonly name: string; readonly origin: Origin }[],
  ): VariantEvidence[] {
    const all = total(counts) || 1;
    const reasons = new Map(allowed.map(({ name, origin }) => [name, origin]));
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
    const property = this.blueprint.shapes.property(type);
    return printMembers(this.#typing.properties(property, type.field.oneof ? false : undefined));
  }

  /** A slot as it stands in the types: by its name if it has one. A oneof may be that of a holder's type. */
  slotType(slot: SlotType, typeName?: string): string {
    const { shapes } = this.blueprint;
    if (slot.kind !== 'oneof') return printType(this.#typing.type(shapes.slot(slot)));
    const around = shapes.resolve({ kind: 'reference', name: typeName ?? shapes.names.of(slot.message) });
    const oneofs = wholeOf(around as ObjectShape | Cases).oneofs.filter(
      (oneof) => oneof.slot?.id === slot.id,
    );
    const { members, unions } = this.#typing.parts({ properties: [], oneofs });
    const parts = [...(members.length > 0 ? [ast.inlineObject(...members)] : []), ...unions];
    return printType(ast.intersection(parts));
  }

  /** What a slot's name stands for, if it has one. */
  slotDefinition(slot: SlotType): string | undefined {
    const name = this.blueprint.shapes.aliases.slots.get(slot);
    return name && this.#definition(name);
  }

  familyDefinition(family: Family): string {
    return this.#definition(this.familyName(family));
  }

  #definition(name: string): string {
    const shape = this.blueprint.shapes.resolve({ kind: 'reference', name });
    return `type ${name} = ${printType(this.#typing.type(shape))}`;
  }
}

function printMembers(members: t.TSTypeElement[]): string {
  return printType(ast.inlineObject(...members)).slice('{ '.length, -' }'.length);
}
