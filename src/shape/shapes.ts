import {
  slotOf,
  type FieldType,
  type MessageType,
  type Model,
  type SlotType,
  type Value,
} from '../narrow/model.js';
import type * as narrowed from '../narrow/model.js';
import { UNSET } from '../profile/model.js';
import { isField, membersOf } from '../profile/slots.js';
import type { LeafKind } from '../runtime/leaves.js';
import type { Field, Message } from '../schema/model.js';
import { isAny, isEmptyType, leafOf } from '../schema/traits.js';
import { remember } from '../support/remember.js';
import { isShared, nameAliases, sharedVariants, type Aliases } from './aliases.js';
import { enumShape, leafShape, UNKNOWN } from './leaves.js';
import type {
  Declaration,
  MessageDeclaration,
  ObjectShape,
  Property,
  Reference,
  Shape,
  Union,
  Variant,
} from './model.js';
import { Names } from './names.js';

/** The model, lowered once into the description that every output prints. */
export class Shapes {
  readonly aliases: Aliases;
  /** By name, in the order in which they are printed. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly #properties = new Map<FieldType, Property>();

  constructor(
    readonly model: Model,
    readonly names = new Names(model),
  ) {
    const aliases = (this.aliases = nameAliases(model, names));
    const all: Declaration[] = [
      ...[...aliases.families].map(([family, name]): Declaration => {
        const shape = this.#union(family.message, name, sharedVariants(model, family));
        return { name, role: 'family', message: family.message, family, shape };
      }),
      ...[...model.messages.values()].map((type) => this.#declare(type)),
      ...[...aliases.slots].map(([slot, name]): Declaration => ({
        name,
        role: 'slot',
        message: slot.message,
        shape: this.#slot(slot),
      })),
      ...[...model.enums.keys()].map((type): Declaration => ({
        name: names.of(type),
        role: 'enum',
        shape: { ...enumShape(model, { kind: 'enum', type, forms: ['string'] }), values: [] },
      })),
    ];
    this.declarations = new Map(all.map((each) => [each.name, each]));
  }

  /** The declarations of the messages, in the schema's order. */
  messages(): MessageDeclaration[] {
    return [...this.model.messages.keys()].map((message) => this.declarationOf(message));
  }

  declarationOf(message: Message): MessageDeclaration {
    return this.declarations.get(this.names.of(message)) as MessageDeclaration;
  }

  /** What a reference names. Any other shape is itself. */
  resolve(shape: Shape): Shape {
    return shape.kind === 'reference' ? (this.declarations.get(shape.name) as Declaration).shape : shape;
  }

  /** A message by its name, unless the output leaves it out. */
  reference(message: Message): Reference | undefined {
    return this.model.messages.has(message) ? { kind: 'reference', name: this.names.of(message) } : undefined;
  }

  /** A slot as it stands in the types: by its name if it has one. */
  slot(slot: SlotType): Shape {
    const alias = this.aliases.slots.get(slot);
    if (alias !== undefined) return { kind: 'reference', name: alias, slot };
    if (!slot.wide || slot.kind === 'oneof') return this.#slot(slot);
    const wide = this.reference(slot.message);
    return wide ? { ...wide, slot } : UNKNOWN;
  }

  property(type: FieldType): Property {
    return remember(this.#properties, type, () => {
      const { field, keys, required, nullable, value } = type;
      const item = this.#value(value);
      const key = field.mapKey && (leafOf({ kind: 'scalar', name: field.mapKey }) as LeafKind);
      const shape: Shape = key
        ? { kind: 'map', key, item }
        : field.cardinality === 'list'
          ? { kind: 'list', item }
          : item;
      return {
        field,
        keys,
        presence: required ? 'required' : 'optional',
        nullable,
        isThin: slotOf(value)?.thin,
        shape,
      };
    });
  }

  #declare(type: MessageType): Declaration {
    const { message, kind, value } = type;
    const name = this.names.of(message);
    if (kind === 'plain' || kind === 'container')
      return { name, role: kind, message, shape: this.#object(type) };
    if (value.kind === 'leaf') {
      return {
        name,
        role: 'wellKnown',
        message,
        shape: { ...leafShape(this.names, value), name: undefined },
      };
    }
    const members = [...type.fields.keys()].map((member) => ({ name: member.name, member }));
    const union = this.#union(message, name, [...members, { name: UNSET }]);
    return {
      name,
      role: kind,
      message,
      shape: kind === 'wrapper' ? union : { ...union, variants: undefined, anyPrefix: true },
    };
  }

  #object({ message, fields, oneofs }: MessageType): ObjectShape {
    const properties = [...fields.values()].map((each) => this.property(each));
    return { kind: 'object', message, properties, oneofs: oneofs.map((slot) => this.#slot(slot)) };
  }

  #value(value: Value): Shape {
    switch (value.kind) {
      case 'leaf':
        return leafShape(this.names, value);
      case 'enum':
        return enumShape(this.model, value);
      case 'message':
        return this.#message(value.type, value.items);
      case 'wrapper':
      case 'any':
        return value.slot ? this.slot(value.slot) : this.#message(value.type);
      case 'omitted':
        return UNKNOWN;
    }
  }

  #message(message: Message, items?: SlotType): Shape {
    const reference = this.reference(message);
    return reference && items ? { ...reference, items: this.slot(items) } : (reference ?? UNKNOWN);
  }

  #slot(slot: SlotType): Union {
    const { message, label, variants, family, holder } = slot;
    const held = slot.kind === 'any' && isField(holder) ? this.#fieldType(holder).value : undefined;
    return {
      ...this.#union(message, label, variants, slot),
      family: family && this.aliases.families.get(family),
      anyPrefix: held?.kind === 'any' && held.anyPrefix,
      slot,
    };
  }

  #union(
    message: Message,
    label: string,
    variants: readonly Omit<narrowed.Variant, 'reason'>[],
    slot?: SlotType,
  ): Union {
    const members = isAny(message) ? [] : slot ? membersOf(slot) : message.fields;
    return {
      kind: 'union',
      of: slot?.kind ?? (isAny(message) ? 'any' : 'wrapper'),
      message,
      label,
      variants: variants.flatMap(
        (variant) => this.#variant(variant, isShared(this.model, slot?.family, variant)) ?? [],
      ),
      unset: variants.some(({ name }) => name === UNSET),
      nullable: members
        .filter((member) => this.#fieldType(member).nullable)
        .map((member) => this.#fieldType(member)),
    };
  }

  #variant(
    { name, member, payload, items }: Omit<narrowed.Variant, 'reason'>,
    inFamily: boolean,
  ): Variant | undefined {
    if (payload) {
      const isBoxed = this.model.messages.get(payload)?.kind === 'wellKnown';
      const boxed = isEmptyType(payload) ? 'optional' : isBoxed ? 'required' : undefined;
      return { name, inFamily, payload: this.reference(payload), boxed };
    }
    if (!member) return undefined;
    const own = () => this.property(this.#fieldType(member));
    // On demand, because a member may hold the family that it is in.
    if (!items)
      return {
        name,
        inFamily,
        isNarrowed: false,
        get property() {
          return own();
        },
      };
    const shape = this.#message(member.type as Message, items);
    return { name, inFamily, property: { ...own(), shape }, isNarrowed: !items.wide };
  }

  #fieldType(field: Field): FieldType {
    return this.model.messages.get(field.parent)?.fields.get(field) as FieldType;
  }
}
