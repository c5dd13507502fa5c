import {
  slotOf,
  type Fields,
  type FieldType,
  type Model,
  type SlotType,
  type Value,
} from '../narrow/types.js';
import type * as narrowed from '../narrow/types.js';
import { UNSET } from '../profile/profile.js';
import { isField, memberId, membersOf } from '../profile/slots.js';
import type { LeafKind } from '../runtime/leaves.js';
import type { Field, Message, Oneof } from '../schema/schema.js';
import { isAny, isEmptyType, leafOf, TYPE_URL_PREFIX } from '../schema/traits.js';
import { oncePer, remember } from '../support/remember.js';
import { familyUsedBy, isShared, type Aliases } from './aliases.js';
import { leafShape, literalsShape, UNKNOWN } from './leaves.js';
import type { Member, ObjectShape, Property, Reference, Shape, Union, Variant } from './shape.js';
import type { Names } from './type-names.js';

/** The names of the types that messages have in their holders. */
export interface HolderNames {
  /** By the id of a holder. */
  nameIn(id: string): string | undefined;
  /** Whether a field holds such a type that it has only in this case. */
  isOwn(field: Field): boolean;
  under(tag: Field | Oneof, value: string | undefined): HolderNames;
}

export const NO_HOLDERS: HolderNames = {
  nameIn: () => undefined,
  isOwn: () => false,
  under: () => NO_HOLDERS,
};

type Allowed = Omit<narrowed.Variant, 'origin'>;

const PREFIXES = { any: 'any', bare: ['/'], both: ['/', TYPE_URL_PREFIX] } as const;

/** Its property is made on demand, because a member may hold the family that it is in. */
class LateMember implements Member {
  readonly isNarrowed = false;

  constructor(
    readonly name: string,
    readonly inFamily: boolean,
    private readonly find: () => Property,
  ) {}

  get property(): Property {
    return this.find();
  }
}

// A wrapper's members are many, and so are its slots.
const nullablesIn = oncePer<Model, Map<readonly Field[], Union['nullable']>>(() => new Map());

/** Turns what the rules decided of fields and slots into shapes. */
export class Lowering {
  readonly #properties = new Map<FieldType, Property>();

  /** `anyCase` is the lowering that this one is a case of. */
  constructor(
    readonly model: Model,
    private readonly names: Names,
    private readonly aliases: Aliases,
    private readonly holders: HolderNames,
    private readonly anyCase?: Lowering,
  ) {}

  under(tag: Field | Oneof, value: string | undefined): Lowering {
    return new Lowering(
      this.model,
      this.names,
      this.aliases,
      this.holders.under(tag, value),
      this.anyCase ?? this,
    );
  }

  /** A message by its name, unless the output leaves it out. */
  reference(message: Message): Reference | undefined {
    return this.model.messages.has(message) ? { kind: 'reference', name: this.names.of(message) } : undefined;
  }

  object(message: Message, { fields, oneofs }: Fields): ObjectShape {
    const unions = oneofs.map((slot) => this.slotUnion(slot, fields));
    const allowed = new Set(oneofs.flatMap(({ variants }) => variants.map(({ member }) => member)));
    const everAllowed = this.model.messages.get(message)?.oneofs.flatMap(({ variants }) => variants) ?? [];
    const dropped = new Set(
      everAllowed.flatMap(({ member }) => (member && !allowed.has(member) ? member : [])),
    );
    const properties = [...fields.values()].map((type): Property => {
      const property = this.property(type);
      return dropped.has(type.field) ? { ...property, presence: 'absent' } : property;
    });
    return { kind: 'object', message, properties, oneofs: unions };
  }

  property(type: FieldType): Property {
    if (this.anyCase && !this.holders.isOwn(type.field)) return this.anyCase.property(type);
    return remember(this.#properties, type, () => {
      const { field, presence, value } = type;
      const { keys, nullable } = this.model.spelling(field);
      return {
        field,
        keys,
        presence,
        nullable: nullable && presence !== 'required',
        isThin: slotOf(value)?.thin,
        shape: this.#field(type),
        rule: type.presenceBy,
      };
    });
  }

  /** A slot as it stands in the types: by its name if it has one. */
  slot(slot: SlotType): Shape {
    const whole = this.model.slots.get(slot.id);
    const isAsNamed =
      whole && allowsTheSame(whole, slot) && !(isField(slot.holder) && this.holders.isOwn(slot.holder));
    const alias = isAsNamed ? this.aliases.slots.get(whole) : undefined;
    if (alias !== undefined) return { kind: 'reference', name: alias, slot };
    if (!slot.wide || slot.kind === 'oneof') return this.slotUnion(slot);
    const wide = this.reference(slot.message);
    return wide ? { ...wide, slot } : UNKNOWN;
  }

  /** `fields` has the members of a oneof as they are in its context. */
  slotUnion(slot: SlotType, fields?: Fields['fields']): Union {
    const { message, label, holder } = slot;
    const isToldApart = ({ name, items }: Allowed) =>
      !items && this.holders.nameIn(`${slot.id}/${name}`) !== undefined;
    const family = familyUsedBy(this.model, slot, isToldApart);
    const urls = slot.kind === 'any' && isField(holder) ? this.model.spelling(holder).urls : undefined;
    // Under `--strict` a URL is a literal where it can be, which makes a `switch` exhaustive.
    const prefixes = urls && PREFIXES[this.model.strict ? urls : 'any'];
    const variants = slot.variants.flatMap(
      (variant) => this.#variant(variant, isShared(this.model, family, variant), slot, fields) ?? [],
    );
    return {
      ...this.#union(message, label, slot.variants, slot.kind === 'any' ? [] : membersOf(slot)),
      of: slot.kind,
      variants,
      family: family && this.aliases.families.get(family),
      prefixes,
      slot,
      rule: slot.variantsBy,
    };
  }

  /** A family, or a wrapper's own type. */
  union(message: Message, label: string, allowed: readonly Allowed[]): Union {
    const variants = allowed.flatMap((variant) => this.#variant(variant, false) ?? []);
    return { ...this.#union(message, label, allowed, isAny(message) ? [] : message.fields), variants };
  }

  #union(
    message: Message,
    label: string,
    allowed: readonly Allowed[],
    members: readonly Field[],
  ): Omit<Union, 'variants'> {
    return {
      kind: 'union',
      of: isAny(message) ? 'any' : 'wrapper',
      message,
      label,
      unset: allowed.some(({ name }) => name === UNSET),
      nullable: remember(nullablesIn(this.model), members, () =>
        members.map((field) => ({ field, ...this.model.spelling(field) })).filter(({ nullable }) => nullable),
      ),
    };
  }

  #field({ field, value, keyed = [] }: FieldType): Shape {
    const item = this.#value(value, field);
    if (!field.mapKey) return field.cardinality === 'list' ? { kind: 'list', item } : item;
    const keys = keyed.flatMap(({ key, required, value: own }) => {
      const under = this.under(field, key);
      const isOwn = required || own !== undefined || this.holders.under(field, key).isOwn(field);
      return isOwn ? { key, required, shape: under.#value(own ?? value, field) } : [];
    });
    const key = leafOf({ kind: 'scalar', name: field.mapKey }) as LeafKind;
    return { kind: 'map', key, item, keys: keys.length > 0 ? keys : undefined };
  }

  #value(value: Value, field: Field): Shape {
    switch (value.kind) {
      case 'leaf':
        return value.values
          ? literalsShape(this.model, value)
          : leafShape(this.names, value, this.model.spelling(field).forms);
      case 'enum':
        return literalsShape(this.model, value, field);
      case 'message':
        return this.#message(value.type, memberId(field), value.items);
      case 'wrapper':
      case 'any':
        return value.slot ? this.slot(value.slot) : (this.reference(value.type) ?? UNKNOWN);
      case 'omitted':
        return UNKNOWN;
    }
  }

  #message(message: Message, holderId: string, items: SlotType | undefined): Shape {
    const reference = this.reference(message);
    if (!reference) return UNKNOWN;
    if (!items) return { kind: 'reference', name: this.holders.nameIn(holderId) ?? reference.name };
    const own = this.#fieldType(message.fields[0] as Field);
    const { keys, nullable } = this.model.spelling(own.field);
    const wasRequired = own.presence === 'required';
    const isRequired = wasRequired || (items.isFilled === true && keys.length === 1);
    const item = this.slot(items);
    if (!items.tuple && isRequired === wasRequired) return { ...reference, items: item };
    const shape: Shape = items.tuple
      ? { kind: 'tuple', elements: items.tuple.map((each) => this.slot(each)) }
      : { kind: 'list', item };
    const property: Property = {
      field: own.field,
      keys,
      presence: isRequired ? 'required' : 'optional',
      nullable: nullable && !isRequired,
      shape,
      rule: 'presence',
    };
    return { kind: 'object', message, properties: [property], oneofs: [], items: item };
  }

  #variant(
    { name, member, payload, isOpaque, items }: Allowed,
    inFamily: boolean,
    slot?: SlotType,
    fields?: Fields['fields'],
  ): Variant | undefined {
    if (payload) {
      const isBoxed = this.model.messages.get(payload)?.kind === 'wellKnown';
      const boxed = isEmptyType(payload) ? 'optional' : isBoxed ? 'required' : undefined;
      return { name, inFamily, payload: isOpaque ? undefined : this.reference(payload), boxed };
    }
    if (!member) return undefined;
    const own = () => this.property(fields?.get(member) ?? this.#fieldType(member));
    const holderId = slot?.kind === 'wrapper' ? `${slot.id}/${name}` : '';
    if (items || this.holders.nameIn(holderId) !== undefined) {
      const shape = this.#message(member.type as Message, holderId, items);
      return { name, inFamily, property: { ...own(), shape }, isNarrowed: !items?.wide };
    }
    return new LateMember(name, inFamily, own);
  }

  #fieldType(field: Field): FieldType {
    return this.model.messages.get(field.parent)?.fields.get(field) as FieldType;
  }
}

/** Whether a slot in some context allows what it does anywhere. A context only ever takes variants away. */
function allowsTheSame(whole: SlotType, slot: SlotType): boolean {
  const areItemsAlike = (one?: SlotType, other?: SlotType) =>
    !one ||
    !other ||
    (one.isFilled === other.isFilled && !one.tuple === !other.tuple && allowsTheSame(one, other));
  return (
    whole.variantsBy === slot.variantsBy &&
    whole.variants.length === slot.variants.length &&
    whole.variants.every(({ items }, at) => areItemsAlike(items, slot.variants[at]?.items))
  );
}
