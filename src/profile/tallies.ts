import type { LeafKind } from '../runtime/leaves.js';
import type { Field, Message, Oneof } from '../schema/model.js';
import * as traits from '../schema/traits.js';
import { remember } from '../support/remember.js';
import { FIELD_COUNTS, ProfileSum, UNSET, type FieldCount, type Profile } from './model.js';
import { fieldSlot, heldItemsSlot, memberId, oneofSlot, variantItemsSlot, type Slot } from './slots.js';

/** Keys mostly come in the same order, so the one that came next last time is tried before a look-up. */
export interface BeforeKey {
  next: FieldTally | undefined;
}

interface ValueTally {
  readonly name: string;
  count: number;
}

/** The counts of one field under one of its keys, beside what the walk needs to know of it. */
export class FieldTally implements Record<FieldCount, number>, BeforeKey {
  next: FieldTally | undefined = undefined;
  /** The enum value that it held last, for the same reason. */
  last: ValueTally | undefined = undefined;

  present = 0;
  null = 0;
  protoKey = 0;
  number = 0;
  string = 0;
  nonFinite = 0;
  otherPrefix = 0;

  readonly kind: 'message' | 'enum' | 'any' | LeafKind;
  readonly cardinality: Field['cardinality'];
  readonly holdsNull: boolean;
  readonly isSecondKey: boolean;
  /** An enum's values, by name and by number. */
  readonly values = new Map<unknown, ValueTally>();
  /** An `Any`'s variants, by name. */
  readonly payloads = new Map<string, number>();

  /** `field` is missing for a value that no field holds: a root, or a well-known payload. */
  constructor(
    readonly type: Field['type'],
    readonly field?: Field,
    readonly index = 0,
    readonly oneof?: OneofTally,
    readonly key = '',
  ) {
    this.isSecondKey = key !== field?.jsonName;
    this.kind =
      type.kind === 'enum' ? 'enum' : traits.isAny(type) ? 'any' : (traits.leafOf(type) ?? 'message');
    this.cardinality = field?.cardinality ?? 'single';
    this.holdsNull = this.cardinality === 'single' && traits.holdsNull(type);
    for (const { name, number } of type.kind === 'enum' ? type.values : []) {
      const value = { name, count: 0 };
      this.values.set(name, value);
      if (!this.values.has(number)) this.values.set(number, value);
    }
  }
}

export interface OneofTally {
  readonly oneof: Oneof;
  /** The last visit to a message that set a member, and that member's key. */
  visit: number;
  key: string;
}

export interface MessageTally {
  readonly message: Message;
  readonly keys: ReadonlyMap<string, FieldTally>;
  /** Missing if there are none. */
  readonly required: readonly Field[] | undefined;
  count: number;
}

/** A message in a given position. Wrappers and containers are counted apart in each slot that holds them. */
export interface Position extends BeforeKey {
  readonly tally: MessageTally;
  /** For a wrapper, its slot. For a container, the slot of its items. */
  readonly site: Slot | undefined;
  /** For a wrapper in a slot, a count for each member, then one for unset. */
  readonly variants: number[] | undefined;
  /** The positions of its fields' messages, by field index. */
  readonly children: (Position | undefined)[];
}

/** All the counts, laid out for the walk. Each part is made when the corpus first reaches it. */
export class Tallies {
  readonly #messages = new Map<Message, MessageTally>();
  readonly #positions = new Map<Message | string, Position>();
  readonly #roots = new Map<Message, FieldTally>();
  readonly #payloads = new Map<Message, FieldTally>();

  root(message: Message): FieldTally {
    return remember(this.#roots, message, () => new FieldTally(message));
  }

  /** For the `value` of a well-known payload. A number's spelling counts under its own `value` field. */
  payload(message: Message): FieldTally {
    const leaf = traits.leafOf(message);
    const field = leaf && traits.isNumeric(leaf) ? message.fields[0] : undefined;
    return remember(this.#payloads, message, () => new FieldTally(message, field));
  }

  position(message: Message, site?: Slot): Position {
    return remember(this.#positions, site ? `${message.fullName} ${site.id}` : message, () => {
      const counted = site && traits.isWrapper(message);
      return {
        next: undefined,
        tally: remember(this.#messages, message, () => messageTally(message)),
        site,
        variants: counted ? Array.from({ length: message.fields.length + 1 }, () => 0) : undefined,
        children: message.fields.map(() => undefined),
      };
    });
  }

  /** The position of the message that `field` holds, where `parent` holds that field. */
  child(parent: Position | undefined, { field, type, index }: FieldTally): Position {
    if (type.kind !== 'message') throw new TypeError(`${type.name} is not a message`);
    if (!parent || !field) return this.position(type);
    const { site } = parent;
    const inherited = site && (parent.variants ? variantItemsSlot(site, field) : site);
    return (parent.children[index] = this.position(
      type,
      inherited ?? fieldSlot(field) ?? heldItemsSlot(field),
    ));
  }

  profile(): Profile {
    const sum = new ProfileSum();
    for (const [message, root] of this.#roots) sum.add('roots', message.fullName, root.present);
    for (const [message, payload] of this.#payloads) {
      if (traits.hasOwnJsonForm(message)) sum.add('messages', message.fullName, payload.present);
      addField(sum, payload);
    }
    for (const tally of this.#messages.values()) addMessage(sum, tally);
    for (const { tally, site, variants } of this.#positions.values()) {
      variants?.forEach((count, index) => {
        const member = tally.message.fields[index];
        if (site) sum.addAt('slots', site.id, member ? member.name : UNSET, count);
      });
    }
    return sum;
  }
}

function messageTally(message: Message): MessageTally {
  const oneofs = new Map(message.oneofs.map((oneof) => [oneof, { oneof, visit: 0, key: '' }]));
  const keys = new Map<string, FieldTally>();
  message.fields.forEach((field, index) => {
    const oneof = field.oneof && oneofs.get(field.oneof);
    // A trip through an object interns the keys, so that the walk compares pointers and not characters.
    for (const key of Object.keys({ [field.jsonName]: 0, [traits.secondKey(field) ?? field.jsonName]: 0 })) {
      keys.set(key, new FieldTally(field.type, field, index, oneof, key));
    }
  });
  const required = message.fields.filter((field) => field.presence === 'required');
  return { message, keys, required: required.length > 0 ? required : undefined, count: 0 };
}

function addMessage(sum: ProfileSum, { message, keys, count }: MessageTally): void {
  sum.add('messages', message.fullName, count);
  for (const tally of keys.values()) addField(sum, tally);
  if (traits.isWrapper(message)) return;
  for (const oneof of message.oneofs) {
    let unset = count;
    for (const member of oneof.fields) {
      const present = sum.fields.get(memberId(member))?.get('present') ?? 0;
      sum.addAt('slots', oneofSlot(oneof).id, member.name, present);
      unset -= present;
    }
    sum.addAt('slots', oneofSlot(oneof).id, UNSET, unset);
  }
}

function addField(sum: ProfileSum, tally: FieldTally): void {
  if (!tally.field) return;
  const id = memberId(tally.field);
  for (const name of FIELD_COUNTS) sum.addAt('fields', id, name, tally[name]);
  for (const { name, count } of new Set(tally.values.values())) sum.addAt('enumValues', id, name, count);
  for (const [name, count] of tally.payloads) sum.addAt('slots', id, name, count);
}
