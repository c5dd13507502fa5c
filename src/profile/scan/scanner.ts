import { formOf, isMapKey, isTypeUrl, type LeafKind } from '../../runtime/leaves.js';
import { payloadName } from '../../runtime/variants.js';
import type { Message, Schema } from '../../schema/schema.js';
import { hasOwnJsonForm } from '../../schema/traits.js';
import { remember } from '../../support/remember.js';
import type { EnumMark } from '../count/field-marks.js';
import { NO_INSTANCE, type Ledger } from '../count/ledger.js';
import type { FieldTally, MessageTally, Tallies } from '../count/tallies.js';
import { LONGEST_TUPLE } from '../facts.js';
import { Key, Keys, READING, type BeforeKey } from './keys.js';
import { BYTE, NULL, TRUE, UNSURE, type Text } from './text.js';

const { MESSAGE, STRING, BOOL, NUMBER, ENUM, ANY } = READING;
const { QUOTE, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT, MINUS, N, SPACE } = BYTE;

// It recurses, and the stack must hold.
const MOST_LEVELS = 400;
// The groups of keys that an object has had are bits of a small integer. Any further ones go in a list.
const BITS = 30;

/**
 * Takes the same notes as the counter, from the bytes of a message. It finds no fault: at anything that is not
 * plainly valid it gives up, and the message is for the counter to judge.
 *
 * Each method takes the offset where a value starts, and gives the one after it or `UNSURE`.
 */
export class Scanner {
  private readonly schema: Schema;
  private readonly tallies: Tallies;
  private readonly ledger: Ledger;
  private readonly text: Text;
  private readonly keys = new Map<MessageTally, Keys>();
  private readonly unnamed = new Map<FieldTally, Key>();
  /** The marks of the first items of the container at each level, until it is known to be short. */
  private readonly items = new Int32Array(LONGEST_TUPLE * (MOST_LEVELS + 1));
  private level = 0;
  /** The last field of the last message to end. Of a wrapper, that is its member. */
  private member: Key | undefined = undefined;
  /** The length of the last list to end. */
  private length = 0;

  constructor(schema: Schema, tallies: Tallies, text: Text) {
    this.schema = schema;
    this.tallies = tallies;
    this.ledger = tallies.ledger;
    this.text = text;
  }

  /** What `root` needs for messages of this type. */
  rootKey(type: Message): Key {
    return this.keyOf(this.tallies.root(type));
  }

  /** Takes notes on a root message. The caller commits or discards them. */
  root(key: Key, start: number): number {
    this.level = 0;
    return this.value(key, NO_INSTANCE, start);
  }

  private value(key: Key, instance: number, start: number): number {
    const text = this.text;
    const { reading } = key;
    if (reading === MESSAGE) {
      return text.bytes[start] === OPEN_OBJECT ? this.message(key, instance, start + 1) : UNSURE;
    }
    let end = UNSURE;
    if (reading === STRING) {
      // An empty one has a mark of its own.
      if (text.bytes[start + 1] !== QUOTE) end = text.plainString(start);
    } else if (reading === NUMBER) {
      if ((end = text.smallInteger(start)) === UNSURE) return this.number(key, instance, start);
    } else if (reading === ENUM) return this.enum(key, instance, start);
    else if (reading === BOOL) end = text.word(TRUE, start);
    else if (reading === ANY) return this.any(key, instance, start);
    if (end === UNSURE) return this.leaf(key.field, instance, start);
    this.ledger.note(instance, key.mark);
    return end;
  }

  /** From after the opening brace, or from the key after the type URL of an `Any`. Most of the time goes here. */
  private message(field: Key, outer: number, start: number): number {
    const text = this.text;
    const ledger = this.ledger;
    const { bytes } = text;
    const keys = field.child ?? this.childOf(field);
    const instance = this.tallies.open(field, outer);
    if (++this.level > MOST_LEVELS) return UNSURE;
    let at = start;
    let before: BeforeKey = keys.start;
    let member: Key | undefined;
    let groups = 0;
    let moreGroups: number[] | undefined;
    let required = 0;

    // Space is looked for only where the byte of compact JSON is missing.
    for (; ; at++) {
      let key = before.next;
      if (key === undefined || !text.has(key, at)) {
        at = text.spaces(at);
        if (before === keys.start && bytes[at] === CLOSE_OBJECT) break;
        if ((key = this.seek(keys, before, at)) === undefined) return UNSURE;
      }
      before = key;

      const { group, reading } = key;
      if (group < BITS ? (groups & (1 << group)) !== 0 : moreGroups?.includes(group)) return UNSURE;
      if (group < BITS) groups |= 1 << group;
      else (moreGroups ??= []).push(group);

      at += key.length;
      let first = bytes[at + 1] as number;
      if (bytes[at] === COLON && first > SPACE) at++;
      else if ((at = text.past(COLON, at)) === UNSURE) return UNSURE;
      else first = bytes[at] as number;

      if (first === N && !key.field.holdsNull) {
        at = text.word(NULL, at);
        ledger.note(instance, key.field.null());
      } else {
        if (!key.isSingle) at = this.many(key, instance, at);
        else if (reading === MESSAGE && first === OPEN_OBJECT) at = this.message(key, instance, at + 1);
        else at = this.value(key, instance, at);
        member = key;
        if (key.isRequired) required++;
        if (key.asCase !== undefined) ledger.tag(instance, key.asCase);
      }
      if (at === UNSURE) return UNSURE;

      let next = bytes[at] as number;
      if (next <= SPACE) next = bytes[(at = text.spaces(at))] as number;
      if (next === CLOSE_OBJECT) break;
      if (next !== COMMA) return UNSURE;
    }

    if (required !== keys.required) return UNSURE;
    if (keys.hasLength) ledger.note(instance, keys.tally.length(member ? this.length : 0));
    else if (member === undefined && keys.tally.isWrapper) ledger.note(instance, keys.tally.unset());
    this.member = member;
    this.level--;
    return at + 1;
  }

  /** The key at an offset, which is to be expected after `before` from now on. */
  private seek(keys: Keys, before: BeforeKey, at: number): Key | undefined {
    const { next } = before;
    return next !== undefined && this.text.has(next, at) ? next : (before.next = this.text.find(keys, at));
  }

  private many(key: Key, instance: number, start: number): number {
    const { field } = key;
    const isList = field.cardinality === 'list';
    if (this.text.bytes[start] !== (isList ? OPEN_ARRAY : OPEN_OBJECT)) return UNSURE;
    const first = this.text.bytes[this.text.space(start + 1)];
    this.ledger.note(instance, field.present(first === CLOSE_ARRAY || first === CLOSE_OBJECT));
    return isList ? this.list(key, instance, start + 1) : this.map(key, instance, start + 1);
  }

  private list(key: Key, instance: number, start: number): number {
    const text = this.text;
    const isContainer = key.field.owner?.hasLength;
    const items = LONGEST_TUPLE * this.level;
    let at = text.space(start);
    let length = 0;
    for (; text.bytes[at] !== CLOSE_ARRAY; length++) {
      if (length > 0 && (at = text.past(COMMA, at)) === UNSURE) return UNSURE;
      at =
        key.reading === MESSAGE && text.bytes[at] === OPEN_OBJECT
          ? this.message(key, instance, at + 1)
          : this.value(key, instance, at);
      if (at === UNSURE) return UNSURE;
      at = text.space(at);
      if (isContainer && length < LONGEST_TUPLE) {
        this.items[items + length] =
          this.member?.field.item(length) ?? (key.child as Keys).tally.unsetItem(length);
      }
    }
    if (isContainer && length <= LONGEST_TUPLE) {
      for (let index = 0; index < length; index++)
        this.ledger.note(instance, this.items[items + index] as number);
    }
    this.length = length;
    return at + 1;
  }

  private map(key: Key, instance: number, start: number): number {
    const text = this.text;
    const { field } = key;
    const names = new Set<string>();
    let at = text.space(start);
    while (text.bytes[at] !== CLOSE_OBJECT) {
      if (names.size > 0 && (at = text.past(COMMA, at)) === UNSURE) return UNSURE;
      at = text.key(at);
      const name = text.parsed as string;
      if (at === UNSURE || names.has(name) || !isMapKey(field.mapKey, name)) return UNSURE;
      names.add(name);
      at = this.value(key, field.isTag ? this.tallies.openEntry(field, instance, name) : instance, at);
      if (at === UNSURE) return UNSURE;
      at = text.space(at);
    }
    return at + 1;
  }

  private number(key: Key, instance: number, start: number): number {
    const text = this.text;
    const { bytes } = text;
    const isQuoted = bytes[start] === QUOTE;
    let at = isQuoted ? start + 1 : start;
    if (bytes[at] === MINUS && key.isSigned) at++;
    at = text.plainNumber(at, key.safeDigits, key.isFloat);
    if (at === UNSURE || (isQuoted && bytes[at++] !== QUOTE)) return this.leaf(key.field, instance, start);
    const isUsual = !isQuoted && !text.isZero;
    this.ledger.note(
      instance,
      isUsual ? key.mark : key.field.value(isQuoted ? 'string' : 'number', text.isZero),
    );
    return at;
  }

  private enum(key: Key, instance: number, start: number): number {
    const text = this.text;
    let value: EnumMark | undefined;
    let end: number;
    if (text.bytes[start] === QUOTE) {
      let name = key.lastName;
      if (name === undefined || !text.has(name, start))
        key.lastName = name = key.names && text.find(key.names, start);
      if (name === undefined) return UNSURE;
      value = name.value;
      end = start + name.length;
    } else {
      end = text.parse(start);
      if (end !== UNSURE && key.field.isEnumForm(text.parsed)) value = key.field.enumValue(text.parsed);
      if (value === undefined) return UNSURE;
    }
    this.tallies.noteEnum(instance, value);
    return end;
  }

  /** Writers put the type URL first, and only then is it known in time. */
  private any({ field }: Key, instance: number, start: number): number {
    const text = this.text;
    let at = text.past(OPEN_OBJECT, start);
    if (at === UNSURE) return UNSURE;
    if (text.bytes[at] === CLOSE_OBJECT) {
      this.ledger.note(instance, field.payload());
      return at + 1;
    }
    if ((at = text.key(at)) === UNSURE || text.parsed !== '@type' || (at = text.parse(at)) === UNSURE)
      return UNSURE;
    const url = text.parsed;
    const type = isTypeUrl(url) ? this.schema.messages.get(payloadName(url)) : undefined;
    if (!type) return UNSURE;
    this.ledger.note(instance, field.payload(type, url));
    const payload = this.keyOf(this.tallies.payload(type));
    if (!hasOwnJsonForm(type)) {
      const next = text.past(COMMA, at);
      if (next !== UNSURE)
        return text.bytes[next] === QUOTE ? this.message(payload, NO_INSTANCE, next) : UNSURE;
      return text.past(CLOSE_OBJECT, at) === UNSURE ? UNSURE : this.message(payload, NO_INSTANCE, at);
    }

    if (++this.level > MOST_LEVELS || (at = text.past(COMMA, at)) === UNSURE) return UNSURE;
    if ((at = text.key(at)) === UNSURE || (text.parsed as string) !== 'value') return UNSURE;
    at = this.value(payload, NO_INSTANCE, at);
    this.level--;
    return at === UNSURE ? UNSURE : text.past(CLOSE_OBJECT, at);
  }

  private leaf(field: FieldTally, instance: number, start: number): number {
    const text = this.text;
    const end = text.parse(start);
    const form = end === UNSURE ? undefined : formOf(field.kind as LeafKind, text.parsed);
    if (form === undefined) return UNSURE;
    this.tallies.noteLeaf(field, instance, form, text.parsed);
    return end;
  }

  private childOf(key: Key): Keys {
    const tally = key.field.child ?? this.tallies.child(key.field);
    key.signature = key.field.signature;
    return (key.child = remember(this.keys, tally, () => new Keys(tally)));
  }

  /** For a root or a payload. */
  private keyOf(field: FieldTally): Key {
    return remember(this.unnamed, field, () => new Key(field));
  }
}
