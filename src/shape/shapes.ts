import type { FieldType, MessageType, Model, SlotType } from '../narrow/types.js';
import { UNSET } from '../profile/profile.js';
import { isStringTag } from '../profile/tags.js';
import type { Field, Message } from '../schema/schema.js';
import { isNumeric } from '../schema/traits.js';
import { nameAliases, sharedVariants, type Aliases } from './aliases.js';
import { limitArms, oneofsPastLimit } from './arms.js';
import { casesShape, contextShape } from './case-arms.js';
import { nameHolders } from './holders.js';
import { leafShape, literalsShape } from './leaves.js';
import { Lowering, NO_HOLDERS } from './lowering.js';
import type {
  Cases,
  Declaration,
  MessageDeclaration,
  ObjectShape,
  Property,
  Reference,
  Shape,
} from './shape.js';
import { Names } from './type-names.js';

/** The model, lowered once into the description that every output prints. */
export class Shapes {
  readonly aliases: Aliases;
  /** By name, in the order in which they are printed. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly #lowering: Lowering;

  constructor(
    readonly model: Model,
    readonly names = new Names(model),
  ) {
    const aliases = (this.aliases = nameAliases(model, names));
    const { declared, holders } = nameHolders(model, names, new Lowering(model, names, aliases, NO_HOLDERS));
    const lowering = (this.#lowering = new Lowering(model, names, aliases, holders));
    const own = new Map(
      [...model.messages.values()].map((type) => [type.message, [this.#declare(type)].flat()]),
    );
    const all: Declaration[] = [
      ...[...aliases.families].map(([family, name]): Declaration => {
        const shape = lowering.union(family.message, name, sharedVariants(model, family));
        return { name, role: 'family', message: family.message, family, shape };
      }),
      ...[...own.values()].flat(),
      ...[...aliases.slots].map(([slot, name]): Declaration => ({
        name,
        role: 'slot',
        message: slot.message,
        shape: lowering.slotUnion(slot),
      })),
      ...[...declared].map(([type, name]): Declaration => {
        const { message, holder } = type;
        const wider = own.get(message)?.[0]?.shape as ObjectShape | Cases;
        const shape = limitArms(contextShape(lowering, type), model.maxArms, wider);
        return { name, role: 'holder', message, holder, shape };
      }),
      ...[...model.enums.keys()].map((type): Declaration => ({
        name: names.of(type),
        role: 'enum',
        type,
        shape: { ...literalsShape(model, { kind: 'enum', type }), values: [] },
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

  /** The oneofs, of one message or of all, that the limit on arms has left as optional fields in some type. */
  pastLimit(message?: Message): string[] {
    const labels = [...this.declarations.values()].flatMap(({ shape }) =>
      (shape.kind === 'object' || shape.kind === 'cases') && shape.message === (message ?? shape.message)
        ? oneofsPastLimit(shape)
        : [],
    );
    return [...new Set(labels)];
  }

  /** What a reference names. Any other shape is itself. */
  resolve(shape: Shape): Shape {
    return shape.kind === 'reference' ? (this.declarations.get(shape.name) as Declaration).shape : shape;
  }

  /** A message by its name, unless the output leaves it out. */
  reference(message: Message): Reference | undefined {
    return this.#lowering.reference(message);
  }

  /** A slot as it stands in the types: by its name if it has one. */
  slot(slot: SlotType): Shape {
    return this.#lowering.slot(slot);
  }

  property(type: FieldType): Property {
    return this.#lowering.property(type);
  }

  #declare(type: MessageType): Declaration | Declaration[] {
    const { message, kind, value } = type;
    const name = this.names.of(message);
    if (kind === 'plain') return this.#declarePlain(name, type);
    if (kind === 'container')
      return { name, role: kind, message, shape: this.#lowering.object(message, type) };
    if (value.kind === 'leaf') {
      const forms = isNumeric(value.leaf) ? this.model.spelling(message.fields[0] as Field).forms : [];
      return {
        name,
        role: 'wellKnown',
        message,
        shape: { ...leafShape(this.names, value, forms), name: undefined },
      };
    }
    const members = [...type.fields.keys()].map((member) => ({ name: member.name, member }));
    const union = this.#lowering.union(message, name, [
      ...members,
      ...(type.isNeverUnset ? [] : [{ name: UNSET }]),
    ]);
    return {
      name,
      role: kind,
      message,
      shape: kind === 'wrapper' ? union : { ...union, variants: undefined, prefixes: 'any' },
    };
  }

  /** An open string cannot tell arms apart, so its cases are a type of their own, for `Case` and `isCase`. */
  #declarePlain(name: string, type: MessageType): Declaration[] {
    const { message, tag } = type;
    const shape = limitArms(contextShape(this.#lowering, type), this.model.maxArms);
    const isOpen = tag && !tag.isSplit && isStringTag(tag.field);
    const known = isOpen ? tag.cases.filter(({ value }) => value !== undefined) : [];
    if (!tag || known.length === 0)
      return [{ name, role: 'plain', message, shape, tag: tag && { field: tag.field } }];
    const cases = this.names.derive(`${name}Cases`);
    return [
      { name, role: 'plain', message, shape, tag: { field: tag.field, cases } },
      {
        name: cases,
        role: 'cases',
        message,
        shape: limitArms(
          casesShape(this.#lowering, type, { ...tag, cases: known }),
          this.model.maxArms,
          shape,
        ),
      },
    ];
  }
}
