import { tooDeep } from '../corpus/limits.js';
import {
  formOf,
  isMapKey,
  isObject,
  isText,
  isTypeUrl,
  LEAF_WORDS,
  MAX_DEPTH,
  type JsonObject,
} from '../runtime/leaves.js';
import { describe, type Step } from '../runtime/paths.js';
import { payloadName } from '../runtime/variants.js';
import type { Enum, Message, Schema } from '../schema/model.js';
import * as traits from '../schema/traits.js';
import { printable, quote } from '../support/words.js';
import { describeUnknown, pathTo, unknownField, type Holder, type Unknown } from './faults.js';
import { increase, UNSET, type Profile } from './model.js';
import { Tallies, type BeforeKey, type FieldTally, type Position } from './tallies.js';

const TOO_DEEP = `${tooDeep(MAX_DEPTH)}.`;

// One for all, because taking a stack trace costs more than walking a message.
const REJECTION = new Error();

/** Walks messages by the schema, checks them and counts them. It is the one judge of what is valid. */
export class Counter {
  /** What the last message held that the schema lacks. Unless unknowns are ignored, it was rejected for that. */
  unknowns: Unknown[] = [];

  readonly #schema: Schema;
  readonly #ignoreUnknown: boolean;
  readonly #tallies = new Tallies();

  // The messages still to visit, as parallel stacks: this loop is most of what `infer` does.
  readonly #values: JsonObject[] = [];
  readonly #positions: Position[] = [];
  readonly #depths: number[] = [];
  /** The `Any` values among them, where `@type` is no unknown field. */
  readonly #payloads = new Set<JsonObject>();
  /** The message being visited at each depth. */
  readonly #trail: Holder[] = [];
  #depth = 0;
  #visit = 0;
  #step = 1;

  constructor(schema: Schema, ignoreUnknown: boolean) {
    this.#schema = schema;
    this.#ignoreUnknown = ignoreUnknown;
  }

  /** Counts a message, or returns why it is invalid and counts nothing. */
  count(type: Message, value: unknown): string | undefined {
    const fault = this.#walk(type, value, 1);
    // Walking it again, subtracting, stops at the same place. So valid messages pay for no undo log.
    if (fault !== undefined) this.#walk(type, value, -1);
    return fault;
  }

  profile(): Profile {
    return this.#tallies.profile();
  }

  #walk(type: Message, value: unknown, step: number): string | undefined {
    if (this.unknowns.length > 0) this.unknowns = [];
    if (this.#payloads.size > 0) this.#payloads.clear();
    const root = this.#tallies.root(type);
    const holder = [value];
    this.#trail[0] = holder;
    this.#depth = 0;
    this.#step = step;
    root.present += step;
    try {
      this.#value(root, undefined, value, holder, 0);
      for (let next = this.#values.pop(); next !== undefined; next = this.#values.pop()) {
        this.#depth = this.#depths.pop() as number;
        this.#trail[this.#depth] = next;
        this.#message(next, this.#positions.pop() as Position);
      }
      return undefined;
    } catch (error) {
      if (error !== REJECTION) throw error;
      this.#values.length = this.#positions.length = this.#depths.length = 0;
      return REJECTION.message;
    }
  }

  #message(message: JsonObject, position: Position): void {
    const { tally, variants } = position;
    const step = this.#step;
    const visit = ++this.#visit;
    let before: BeforeKey = position;
    let member: number | undefined;
    let strangers = 0;
    if (this.#depth > MAX_DEPTH) this.#reject(TOO_DEEP, message);
    tally.count += step;

    for (const key in message) {
      const value = message[key];
      let field: FieldTally | undefined = before.next;
      if (field === undefined || field.key !== key) before.next = field = tally.keys.get(key);
      if (value === undefined) continue;
      if (field === undefined) {
        if (key === '@type' && this.#payloads.has(message)) continue;
        this.#unknown(unknownField(key, tally.message.fullName), key, tally.keys.keys(), message, key);
        strangers++;
        continue;
      }
      before = field;
      if (field.isSecondKey) this.#secondKey(field, message, key);
      if (value === null && !field.holdsNull) {
        field.null += step;
        continue;
      }
      field.present += step;
      const { oneof } = field;
      if (oneof !== undefined) {
        if (oneof.visit === visit) {
          const both = `${quote(oneof.key)} and ${quote(key)} are both set`;
          this.#reject(`${both}, but the oneof ${oneof.oneof.fullName} takes one member.`, message);
        }
        oneof.visit = visit;
        oneof.key = key;
        member = field.index;
      }
      if (field.cardinality === 'single') this.#value(field, position, value, message, key);
      else if (field.cardinality === 'list') this.#list(field, position, value, message, key);
      else this.#map(field, position, value, message, key);
    }

    if (tally.required !== undefined) this.#required(message, position);
    if (strangers > 0 && this.#depth === 1) this.#assertRootFits(message, position);
    // A wrapper that holds an unknown member is not unset.
    if (variants !== undefined && (strangers === 0 || member !== undefined)) {
      (variants[member ?? variants.length - 1] as number) += step;
    }
  }

  #secondKey(tally: FieldTally, message: JsonObject, key: string): void {
    const first = tally.field?.jsonName ?? '';
    if (Object.hasOwn(message, first)) this.#reject(`the field is set as ${quote(first)} too.`, message, key);
    tally.protoKey += this.#step;
  }

  #required(message: JsonObject, { tally }: Position): void {
    const has = (key: string | undefined) => key !== undefined && Object.hasOwn(message, key);
    for (const field of tally.required ?? []) {
      const key = [field.jsonName, traits.secondKey(field)].find(has);
      if (key !== undefined && (message[key] !== null || traits.holdsNull(field.type))) continue;
      this.#reject(`the required field ${field.fullName} is missing.`, message);
    }
  }

  /** Ignoring unknown fields must not let a file of some other type pass as empty messages. */
  #assertRootFits(message: JsonObject, { tally }: Position): void {
    if (Object.keys(message).some((key) => tally.keys.has(key))) return;
    this.#reject(`none of its fields is in ${tally.message.fullName}. Is that its root type?`, message);
  }

  #list(field: FieldTally, position: Position, list: unknown, holder: Holder, key: string): void {
    if (!Array.isArray(list)) this.#mismatch('an array', list, holder, key);
    for (let index = 0; index < list.length; index++) this.#value(field, position, list[index], list, index);
  }

  #map(field: FieldTally, position: Position, map: unknown, holder: Holder, name: string): void {
    if (!isObject(map)) this.#mismatch('an object', map, holder, name);
    const leaf = traits.leafOf({ kind: 'scalar', name: field.field?.mapKey ?? 'string' }) ?? 'string';
    for (const key in map) {
      if (!isMapKey(leaf, key)) this.#mismatch(`${LEAF_WORDS[leaf]} as the key`, key, map, key);
      this.#value(field, position, map[key], map, key);
    }
  }

  #value(field: FieldTally, parent: Position | undefined, value: unknown, holder: Holder, at: Step): void {
    const { kind } = field;
    if (kind === 'message') {
      if (!isObject(value)) this.#mismatch(`an object (${field.type.name})`, value, holder, at);
      this.#push(value, parent?.children[field.index] ?? this.#tallies.child(parent, field));
    } else if (kind === 'int32' && typeof value === 'number' && (value | 0) === value) {
      field.number += this.#step;
    } else if (kind === 'enum') {
      this.#enum(field, value, holder, at);
    } else if (kind === 'any') {
      this.#any(field, value, holder, at);
    } else if (kind !== 'string' || !isText(value)) {
      const form = formOf(kind, value) ?? this.#mismatch(LEAF_WORDS[kind], value, holder, at);
      if (form !== 'plain') field[form === 'bigint' ? 'number' : form] += this.#step;
    }
  }

  #push(message: JsonObject, position: Position): void {
    this.#values.push(message);
    this.#positions.push(position);
    this.#depths.push(this.#depth + 1);
  }

  #enum(field: FieldTally, value: unknown, holder: Holder, at: Step): void {
    const { last } = field;
    const known = last !== undefined && last.name === value ? last : (field.last = field.values.get(value));
    const form = typeof value === 'string' ? 'string' : 'number';
    if (known === undefined) {
      const type = field.type as Enum;
      if (value === null && traits.isNullValue(type)) return;
      if (typeof value !== 'string' && formOf('int32', value) !== 'number') {
        this.#mismatch(`a name or number of the enum ${type.fullName}`, value, holder, at);
      }
      if (typeof value === 'string' || type.closed) {
        const names = type.values.map(({ name }) => name);
        this.#unknown(
          `value ${describe(value)} of the enum ${type.fullName}`,
          String(value),
          names,
          holder,
          at,
        );
        return;
      }
    } else known.count += this.#step;
    field[form] += this.#step;
  }

  #any(outer: FieldTally, outerValue: unknown, outerHolder: Holder, outerAt: Step): void {
    let [field, value, holder, at] = [outer, outerValue, outerHolder, outerAt];
    // A loop, because an `Any` may hold another.
    for (let nested = 0; field.kind === 'any'; nested++) {
      if (!isObject(value)) this.#mismatch('an object with "@type"', value, holder, at);
      if (this.#depth + nested > MAX_DEPTH) this.#reject(TOO_DEEP, holder);
      const payload = this.#payloadType(field, value, holder, at);
      if (payload === undefined) return;
      if (!traits.hasOwnJsonForm(payload) && !(traits.isEmptyType(payload) && 'value' in value)) {
        this.#payloads.add(value);
        this.#push(value, this.#tallies.position(payload));
        return;
      }
      for (const key in value) {
        if (key === '@type' || key === 'value') continue;
        this.#unknown(unknownField(key, `an Any of ${payload.fullName}`), key, ['value'], value, key);
      }
      [field, holder, at, value] = [this.#tallies.payload(payload), value, 'value', value.value];
      field.present += this.#step;
    }
    this.#value(field, undefined, value, holder, at);
  }

  /** Counts an `Any`'s variant, and returns its payload's type if there is one to visit. */
  #payloadType(field: FieldTally, any: JsonObject, holder: Holder, at: Step): Message | undefined {
    const url = any['@type'];
    if (url === undefined && Object.keys(any).length === 0) {
      increase(field.payloads, UNSET, this.#step);
      return undefined;
    }
    if (!isTypeUrl(url)) {
      this.#mismatch(`a type URL such as "${traits.TYPE_URL_PREFIX}pkg.Message"`, url, any, '@type');
    }
    const name = payloadName(url);
    const payload = this.#schema.messages.get(name);
    if (payload === undefined) {
      this.#unknown(`Any type ${quote(name)}`, name, this.#schema.messages.keys(), holder, at);
      return undefined;
    }
    increase(field.payloads, payload.fullName, this.#step);
    if (url !== traits.TYPE_URL_PREFIX + name) field.otherPrefix += this.#step;
    return payload;
  }

  #unknown(what: string, name: string, known: Iterable<string>, holder: Holder, step: Step): void {
    const unknown = { what, name, known, holder, step };
    this.unknowns.push(unknown);
    if (!this.#ignoreUnknown) this.#reject(this.#step > 0 ? describeUnknown(unknown) : '', holder, step);
  }

  #mismatch(expected: string, value: unknown, holder: Holder, at: Step): never {
    this.#reject(
      `expected ${expected}, found ${value === undefined ? 'nothing' : describe(value)}.`,
      holder,
      at,
    );
  }

  #reject(cause: string, holder: Holder, at?: Step): never {
    const path = this.#step > 0 ? pathTo(this.#trail.slice(0, this.#depth + 1), holder, at) : '';
    REJECTION.message = printable(path === '' ? cause : `at ${path}: ${cause}`);
    throw REJECTION;
  }
}
