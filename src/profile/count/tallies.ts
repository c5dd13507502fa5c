import type { Form } from '../../runtime/leaves.js';
import type { Field, Message, Oneof } from '../../schema/schema.js';
import * as traits from '../../schema/traits.js';
import { remember } from '../../support/remember.js';
import { fact, LONGEST_TUPLE } from '../facts.js';
import { UNSET, type ProfileSum } from '../profile.js';
import { fieldsByKey, holderId, memberId, oneofSlot, slotWithin, type Slot } from '../slots.js';
import { hasContexts, isEnumTag, isRecordable, leadingEnums, leadingOneofs } from '../tags.js';
import { FieldMarks, type EnumMark, type Position } from './field-marks.js';
import { Ledger, NO_INSTANCE } from './ledger.js';
import { Marks, type Count } from './marks.js';
import { tagValue, type Counted, type Signature, type TagValue } from './signatures.js';

/** Keys mostly come in the same order, so the one that came next last time is tried before a look-up. */
export interface BeforeKey {
  next: FieldTally | undefined;
}

/** A field of a message type, as it is counted. */
export interface MessageField {
  /** How its messages are counted, once one has been met. */
  readonly child: Pick<MessageTally, 'counted'> | undefined;
  /** The mark for each of those. */
  readonly mark: number;
  /** What those start with, if they have contexts. */
  readonly signature: Signature | undefined;
}

/** A field under one of its keys, with what a walk needs to go on from it. */
export class FieldTally extends FieldMarks implements BeforeKey, MessageField {
  next: FieldTally | undefined = undefined;
  child: MessageTally | undefined = undefined;
  mark = 0;
  signature: Signature | undefined = undefined;
  /** What the entries of a recorded map start with. */
  entry: Signature | undefined = undefined;
  /** For a member of a oneof beside other fields, the case that it gives its message. */
  asCase: TagValue | undefined = undefined;

  constructor(
    type: Field['type'],
    position: Position,
    readonly owner?: MessageTally,
  ) {
    super(type, position);
  }
}

/** A message as it is counted. Wrappers and containers are counted apart in each slot that holds them. */
export class MessageTally implements BeforeKey {
  next: FieldTally | undefined = undefined;
  readonly isWrapper: boolean;
  /** Whether it is a container whose items have a slot apart, and so has lengths and tuples. */
  readonly hasLength: boolean;
  /** Missing if there are none. */
  readonly required: readonly Field[] | undefined;

  readonly #fields = new Map<string, FieldTally>();
  readonly #lengths: (number | undefined)[] = [];
  readonly #unsetItems: (number | undefined)[] = [];
  #unset: number | undefined = undefined;

  /**
   * `slot` is a wrapper's own, or that of a container's items. `counted` is the message whose facts it gives:
   * itself, or the one that has the slot.
   */
  constructor(
    readonly message: Message,
    readonly keys: ReadonlyMap<string, Field>,
    readonly slot: Slot | undefined,
    readonly counted: Counted | undefined,
    readonly marks: Marks,
  ) {
    this.isWrapper = traits.isWrapper(message);
    this.hasLength = slot !== undefined && counted !== undefined && !this.isWrapper;
    const required = this.isWrapper ? [] : message.fields.filter((field) => field.presence === 'required');
    this.required = required.length > 0 ? required : undefined;
  }

  field(key: string): FieldTally | undefined {
    return this.#fields.get(key) ?? this.#newField(key);
  }

  /** For a wrapper that holds nothing. */
  unset(): number {
    const { slot, marks } = this;
    return (this.#unset ??= slot
      ? marks.add([['slots', slot.id, UNSET]], [fact.variant(slot, UNSET)])
      : marks.add([]));
  }

  /** For the same at an index of a short container. */
  unsetItem(index: number): number {
    return (this.#unsetItems[index] ??= this.marks.add([], [fact.item(this.slot as Slot, index, UNSET)]));
  }

  length(items: number): number {
    const length = Math.min(items, LONGEST_TUPLE + 1);
    return (this.#lengths[length] ??= this.marks.add([], [fact.length(this.slot as Slot, length)]));
  }

  #newField(name: string): FieldTally | undefined {
    const field = this.keys.get(name);
    if (!field) return undefined;
    const { marks, counted } = this;
    const loneIndex = (tag: Field | Oneof) =>
      counted?.loneTags.includes(tag) ? counted.loneTags.indexOf(tag) : undefined;
    const lone = loneIndex(field);
    const isTag =
      lone !== undefined || counted?.leadingTags.includes(field) || counted?.recordedMaps.includes(field);
    const slot = this.isWrapper ? this.slot : undefined;
    const tally = new FieldTally(field.type, { marks, field, key: name, slot, isTag, lone }, this);
    const { oneof } = field;
    if (oneof && counted?.message === this.message)
      tally.asCase = tagValue(oneof, field.name, loneIndex(oneof));
    this.#fields.set(name, tally);
    return tally;
  }
}

/** The schema, laid out for counting. Each part is made when the corpus first reaches it. */
export class Tallies {
  readonly ledger = new Ledger();

  readonly #messages = new Map<Message | string, MessageTally>();
  readonly #keys = new Map<Message, Map<string, Field>>();
  readonly #counted = new Map<Message, Counted>();
  readonly #roots = new Map<Message, FieldTally>();
  readonly #payloads = new Map<Message, FieldTally>();

  /** `recorded` are the string fields and maps that are tags. Without it, no context is counted. */
  constructor(private readonly recorded: ReadonlySet<Field> | 'all' | undefined) {}

  root(message: Message): FieldTally {
    const position = (): Position => ({ marks: this.ledger.marks, counts: [['roots', message.fullName]] });
    return (
      this.#roots.get(message) ?? remember(this.#roots, message, () => new FieldTally(message, position()))
    );
  }

  /** For what an `Any` holds. The spelling of a well-known number counts under its own `value` field. */
  payload(message: Message): FieldTally {
    return remember(this.#payloads, message, () => {
      const leaf = traits.leafOf(message);
      const field = leaf && traits.isNumeric(leaf) ? message.fields[0] : undefined;
      const counts: Count[] = traits.hasOwnJsonForm(message) ? [['messages', message.fullName]] : [];
      return new FieldTally(message, { marks: this.ledger.marks, field, counts });
    });
  }

  /** Fills in `child`, `mark` and `signature`, for a field of a message type. */
  child(tally: FieldTally): MessageTally {
    const { field, owner } = tally;
    const message = tally.type as Message;
    const child = this.#message(message, field && slotWithin(owner?.slot, field));
    if (child.counted?.message === message) {
      tally.signature = this.ledger.signature(child.counted, field && holderId(owner?.slot, field));
    }
    tally.mark = tally.value();
    return (tally.child = child);
  }

  /** Notes a message that `instance` holds in a field whose `child` is known. Gives the instance for its marks. */
  open({ mark, signature, child }: MessageField, instance: number): number {
    const { ledger } = this;
    ledger.note(instance, mark);
    if (signature !== undefined) return ledger.open(signature, instance);
    return child?.counted === undefined ? NO_INSTANCE : instance;
  }

  /** The same for an entry of a recorded map. */
  openEntry(tally: FieldTally, instance: number, key: string): number {
    tally.entry ??= this.ledger.signature(tally.owner?.counted as Counted, undefined, true);
    const entry = this.ledger.open(tally.entry, instance);
    this.ledger.tag(entry, tagValue(tally.field as Field, key));
    return entry;
  }

  /** Notes a valid leaf that is spelled in this form. */
  noteLeaf(tally: FieldTally, instance: number, form: Form | 'plain', value: unknown): void {
    const isZero = form === 'plain' ? value === false || value === '' : Number(value) === 0;
    this.ledger.note(instance, tally.listed ? tally.text(value as string) : tally.value(form, isZero));
    if (tally.isTag && tally.cardinality === 'single') {
      this.ledger.tag(instance, tagValue(tally.field as Field, value as string, tally.lone));
    }
  }

  noteEnum(instance: number, { mark, tagValue }: EnumMark): void {
    this.ledger.note(instance, mark);
    if (tagValue) this.ledger.tag(instance, tagValue);
  }

  profile(): ProfileSum {
    const sum = this.ledger.sum();
    for (const message of this.#keys.keys()) {
      if (!traits.isWrapper(message)) for (const oneof of message.oneofs) setOneof(sum, oneof);
    }
    return sum;
  }

  #message(message: Message, slot: Slot | undefined): MessageTally {
    return remember(this.#messages, slot ? `${message.fullName} ${slot.id}` : message, () => {
      const keys = remember(this.#keys, message, () => fieldsByKey(message));
      const counted = this.#countedOf(slot?.holder.parent ?? message);
      return new MessageTally(message, keys, slot, counted, counted?.marks ?? this.ledger.marks);
    });
  }

  #countedOf(message: Message): Counted | undefined {
    const { recorded } = this;
    if (!recorded || !hasContexts(message)) return undefined;
    return remember(this.#counted, message, () => {
      const named = message.fields.filter((field) =>
        recorded === 'all' ? isRecordable(field) : recorded.has(field),
      );
      const strings = named.filter((field) => field.cardinality === 'single');
      const leadingTags: (Field | Oneof)[] =
        recorded === 'all' ? [] : [...leadingEnums(message), ...leadingOneofs(message), ...strings];
      return {
        message,
        marks: new Marks(),
        leadingTags,
        loneTags: [...message.fields.filter(isEnumTag), ...message.oneofs, ...strings].filter(
          (tag) => !leadingTags.includes(tag),
        ),
        recordedMaps: named.filter((field) => field.cardinality === 'map'),
      };
    });
  }
}

/** A oneof's counts follow from those of its members. */
function setOneof(sum: ProfileSum, oneof: Oneof): void {
  const { id } = oneofSlot(oneof);
  sum.slots.delete(id);
  let unset = sum.messages.get(oneof.parent.fullName) ?? 0;
  for (const member of oneof.fields) {
    const present = sum.fields.get(memberId(member))?.get('present') ?? 0;
    sum.addAt('slots', id, member.name, present);
    unset -= present;
  }
  sum.addAt('slots', id, UNSET, unset);
}
