import { tooDeep } from '../corpus/limits.js';
import {
  formOf,
  isMapKey,
  isObject,
  isTypeUrl,
  LEAF_WORDS,
  MAX_DEPTH,
  type JsonObject,
} from '../runtime/leaves.js';
import { hiddenKey } from '../runtime/own.js';
import { describe, hiddenWords, type Step } from '../runtime/paths.js';
import { payloadName } from '../runtime/variants.js';
import { namesOf } from '../schema/enum-names.js';
import type { Enum, Field, Message, Schema } from '../schema/schema.js';
import * as traits from '../schema/traits.js';
import { printable, quote } from '../support/words.js';
import { NO_INSTANCE, type Ledger } from './count/ledger.js';
import { Tallies, type BeforeKey, type FieldTally, type MessageTally } from './count/tallies.js';
import { LONGEST_TUPLE } from './facts.js';
import { describeUnknown, pathTo, timestampHint, unknownField, type Parent, type Unknown } from './faults.js';
import type { ProfileSum } from './profile.js';
import { runtimeMark, runtimeValueHint, type RuntimeMark } from './runtime-objects.js';
import { findTags } from './tags.js';

const TOO_DEEP = `${tooDeep(MAX_DEPTH)}.`;

// One for all, because taking a stack trace costs more than walking a message.
const REJECTION = new Error();

export interface Counting {
  /** The string fields and maps to record, as `Message.field`. `all` tries each as a tag, in no holder. */
  readonly tags?: readonly string[] | 'all';
  /** Whether a run goes on past an unknown name, to list them all when it fails. */
  readonly listsUnknowns?: boolean;
  /** False for those who only want messages judged. */
  readonly contexts?: boolean;
}

function isEmpty(values: object): boolean {
  return (Array.isArray(values) ? values : Object.keys(values)).length === 0;
}

/** A message that is still to be walked. */
interface Visit {
  readonly message: JsonObject;
  readonly tally: MessageTally;
  /** The instance that its marks are noted for. */
  readonly instance: number;
  readonly depth: number;
  /** Its index, if it is an item of a short container. */
  item: number | undefined;
  /** In an `Any`'s payload, `@type` is no unknown field. */
  isPayload: boolean;
}

/**
 * Walks messages by the schema, checks them and counts them. It is the one judge of what is valid.
 * A message with ignored unknowns counts as `convert` writes it: without them, which may leave a wrapper or an `Any` unset.
 */
export class Counter {
  /** What the last message held that the schema lacks. Unless unknowns are ignored, it was rejected for that. */
  unknowns: Unknown[] = [];
  readonly tallies: Tallies;

  readonly #schema: Schema;
  readonly #ignoreUnknown: boolean;
  readonly #ledger: Ledger;
  readonly #visits: Visit[] = [];
  /** The message being visited at each depth. */
  readonly #trail: Parent[] = [];
  #depth = 0;
  #describe = describeUnknown;

  constructor(schema: Schema, ignoreUnknown: boolean, { tags = [], contexts = true }: Counting = {}) {
    this.#schema = schema;
    this.#ignoreUnknown = ignoreUnknown;
    this.tallies = new Tallies(!contexts ? undefined : tags === 'all' ? tags : findTags(schema, tags));
    this.#ledger = this.tallies.ledger;
  }

  /** Counts a message, or returns why it is invalid and counts nothing. */
  count(type: Message, value: unknown, describe = describeUnknown): string | undefined {
    this.#describe = describe;
    if (this.unknowns.length > 0) this.unknowns = [];
    const around = [value];
    this.#trail[0] = around;
    this.#depth = 0;
    try {
      this.#value(this.tallies.root(type), NO_INSTANCE, value, around, 0);
      for (let visit; (visit = this.#visits.pop());) this.#message(visit);
      this.#ledger.commit();
      return undefined;
    } catch (error) {
      this.#visits.length = 0;
      this.#ledger.discard();
      if (error !== REJECTION) throw error;
      return REJECTION.message;
    }
  }

  profile(): ProfileSum {
    return this.tallies.profile();
  }

  #message(visit: Visit): void {
    const { message, tally, instance, item } = visit;
    let before: BeforeKey = tally;
    let members: FieldTally[] | undefined;
    let filled: FieldTally | undefined;
    let hasUnknown = false;
    this.#trail[(this.#depth = visit.depth)] = message;
    if (this.#depth > MAX_DEPTH) this.#reject(TOO_DEEP, message);
    this.#assertNothingHidden(message, tally.keys);

    for (const key in message) {
      const value = message[key];
      let field: FieldTally | undefined = before.next;
      if (field === undefined || field.key !== key) before.next = field = tally.field(key);
      if (value === undefined) continue;
      if (field === undefined) {
        if (key === '@type' && visit.isPayload) continue;
        const runtime = runtimeMark(tally.message, key, value);
        this.#unknownField(key, tally.message.fullName, tally.keys.keys(), message, runtime);
        hasUnknown = true;
        continue;
      }
      before = field;
      if (field.isSecondKey) this.#assertOneKey(field.field as Field, message, key);
      if (value === null && !field.holdsNull) {
        this.#ledger.note(instance, field.null());
        continue;
      }
      if (field.field?.oneof) members = this.#withMember(members, field, message);
      if (field.cardinality === 'single') {
        if (!this.#value(field, instance, value, message, key)) continue;
        if (field.asCase) this.#ledger.tag(instance, field.asCase);
        filled = field;
      } else if (this.#many(field, instance, value, message, key)) {
        this.#ledger.note(instance, field.present(isEmpty(value as object)));
        filled = field;
      }
    }

    if (tally.required !== undefined) this.#assertRequired(message, tally.required);
    if (hasUnknown && this.#depth === 1) this.#assertRootFits(message, tally);
    if (tally.hasLength) {
      this.#ledger.note(instance, tally.length(filled ? (message[filled.key] as unknown[]).length : 0));
    } else if (tally.isWrapper) {
      if (!filled) this.#ledger.note(instance, tally.unset());
      if (item !== undefined) this.#ledger.note(instance, filled ? filled.item(item) : tally.unsetItem(item));
    }
  }

  /** A message from memory may be an instance of a class, whose getters would count as absent. */
  #assertNothingHidden(object: JsonObject, fields?: ReadonlyMap<string, Field>): void {
    if (Object.getPrototypeOf(object) === Object.prototype) return;
    const key = hiddenKey(object, fields && ((each) => fields.has(each)));
    if (key !== undefined)
      this.#reject(`${hiddenWords(key).replace('Found', 'found')}. Give a plain object.`, object);
  }

  #withMember(members: FieldTally[] | undefined, member: FieldTally, message: JsonObject): FieldTally[] {
    if (!members) return [member];
    const oneof = member.field?.oneof;
    const other = members.find(({ field }) => field?.oneof === oneof);
    if (!other) return [...members, member];
    const both = `${quote(other.key)} and ${quote(member.key)} are both set`;
    this.#reject(`${both}, but the oneof ${oneof?.fullName} takes one member.`, message);
  }

  #assertOneKey({ jsonName }: Field, message: JsonObject, key: string): void {
    if (Object.hasOwn(message, jsonName))
      this.#reject(`the field is set as ${quote(jsonName)} too.`, message, key);
  }

  #assertRequired(message: JsonObject, required: readonly Field[]): void {
    const has = (key: string | undefined) => key !== undefined && Object.hasOwn(message, key);
    for (const field of required) {
      const key = [field.jsonName, traits.secondKey(field)].find(has);
      if (key !== undefined && (message[key] !== null || traits.holdsNull(field.type))) continue;
      this.#reject(`the required field ${field.fullName} is missing.`, message);
    }
  }

  /** Ignoring unknown fields must not let a file of some other type pass as empty messages. */
  #assertRootFits(message: JsonObject, tally: MessageTally): void {
    if (Object.keys(message).some((key) => tally.keys.has(key))) return;
    this.#reject(`none of its fields is in ${tally.message.fullName}. Is that its root type?`, message);
  }

  /** Walks a list or a map. False if it had values, and all of them were ignored. */
  #many(field: FieldTally, instance: number, values: unknown, parent: Parent, name: string): boolean {
    if (field.cardinality === 'map') {
      if (!isObject(values)) this.#mismatch('an object', values, parent, name);
      return this.#map(field, instance, values);
    }
    if (!Array.isArray(values)) this.#mismatch('an array', values, parent, name);
    const isTuple = field.owner?.hasLength && values.length <= LONGEST_TUPLE;
    let isPresent = values.length === 0;
    for (let index = 0; index < values.length; index++) {
      if (this.#value(field, instance, values[index], values, index)) isPresent = true;
      if (isTuple) this.#lastVisit().item = index;
    }
    return isPresent;
  }

  #map(field: FieldTally, instance: number, map: JsonObject): boolean {
    this.#assertNothingHidden(map);
    const leaf = field.mapKey;
    let isPresent: boolean | undefined;
    for (const key in map) {
      if (!isMapKey(leaf, key)) this.#mismatch(`${LEAF_WORDS[leaf]} as the key`, key, map, key);
      const entry = field.isTag ? this.tallies.openEntry(field, instance, key) : instance;
      const isKept = this.#value(field, entry, map[key], map, key);
      if (!isKept && field.isTag) this.#ledger.unopen();
      isPresent ||= isKept;
    }
    return isPresent ?? true;
  }

  /** False for an enum's value that was ignored. Nothing is noted for it then. */
  #value(field: FieldTally, instance: number, value: unknown, parent: Parent, at: Step): boolean {
    const { kind } = field;
    if (kind === 'enum') return this.#enum(field, instance, value, parent, at);
    if (kind === 'any') return this.#any(field, instance, value, parent, at);
    if (kind === 'message') {
      if (!isObject(value)) this.#mismatch(`an object (${field.type.name})`, value, parent, at);
      this.#visits.push({
        message: value,
        tally: field.child ?? this.tallies.child(field),
        instance: this.tallies.open(field, instance),
        depth: this.#depth + 1,
        item: undefined,
        isPayload: false,
      });
    } else if (kind === 'int32' && typeof value === 'number' && (value | 0) === value) {
      this.#ledger.note(instance, field.value('number', value === 0));
    } else {
      const form = formOf(kind, value) ?? this.#mismatch(LEAF_WORDS[kind], value, parent, at);
      this.tallies.noteLeaf(field, instance, form, value);
    }
    return true;
  }

  #enum(field: FieldTally, instance: number, value: unknown, parent: Parent, at: Step): boolean {
    const type = field.type as Enum;
    if (!field.isEnumForm(value)) {
      this.#mismatch(`a name or number of the enum ${type.fullName}`, value, parent, at);
    }
    const known = field.enumValue(value);
    if (!known) {
      const what = `value ${describe(value)} of the enum ${type.fullName}`;
      const candidates = namesOf(type)
        .meaning(String(value))
        ?.values.map(({ name }) => name);
      const declared = candidates ? [] : type.values.map(({ name }) => name);
      const described = candidates ? `${what}, which could be ${candidates.join(' or ')}` : what;
      this.#unknown({
        kind: 'value',
        what: described,
        name: String(value),
        known: declared,
        parent,
        step: at,
      });
      return false;
    }
    this.tallies.noteEnum(instance, known);
    return true;
  }

  #any(
    outer: FieldTally,
    instance: number,
    outerValue: unknown,
    outerParent: Parent,
    outerAt: Step,
  ): boolean {
    let [field, value, parent, at] = [outer, outerValue, outerParent, outerAt];
    // A loop, because an `Any` may hold another.
    for (let nested = 0; field.kind === 'any'; nested++) {
      if (!isObject(value)) this.#mismatch('an object with "@type"', value, parent, at);
      if (this.#depth + nested > MAX_DEPTH) this.#reject(TOO_DEEP, parent);
      const url = this.#typeUrl(value);
      const payload = url === undefined ? undefined : this.#schema.messages.get(payloadName(url));
      if (url !== undefined && !payload) {
        const name = payloadName(url);
        const known = this.#schema.messages.keys();
        this.#unknown({ kind: 'payload', what: `Any type ${quote(name)}`, name, known, parent, step: at });
      }
      this.#ledger.note(nested === 0 ? instance : NO_INSTANCE, field.payload(payload, url));
      if (!payload) return true;
      field = this.tallies.payload(payload);
      if (!traits.hasOwnJsonForm(payload) && !(traits.isEmptyType(payload) && 'value' in value)) {
        this.#value(field, NO_INSTANCE, value, parent, at);
        this.#lastVisit().isPayload = true;
        return true;
      }
      for (const key in value) {
        if (key === '@type' || key === 'value') continue;
        this.#unknownField(key, `an Any of ${payload.fullName}`, ['value'], value);
      }
      [parent, at, value] = [value, 'value', value.value];
    }
    return this.#value(field, NO_INSTANCE, value, parent, at);
  }

  /** Nothing if the `Any` is unset. */
  #typeUrl(any: JsonObject): string | undefined {
    const url = any['@type'];
    if (url === undefined && Object.keys(any).length === 0) return undefined;
    if (isTypeUrl(url)) return url;
    this.#mismatch(`a type URL such as "${traits.TYPE_URL_PREFIX}pkg.Message"`, url, any, '@type');
  }

  #lastVisit(): Visit {
    return this.#visits.at(-1) as Visit;
  }

  #unknownField(
    name: string,
    owner: string,
    known: Iterable<string>,
    parent: Parent,
    runtime?: RuntimeMark,
  ): void {
    this.#unknown({
      kind: 'field',
      what: unknownField(name, owner),
      name,
      known,
      parent,
      step: name,
      runtime,
    });
  }

  #unknown(unknown: Unknown): void {
    this.unknowns.push(unknown);
    if (!this.#ignoreUnknown || unknown.runtime?.holdsMember)
      this.#reject(this.#describe(unknown), unknown.parent, unknown.step);
  }

  #mismatch(expected: string, value: unknown, parent: Parent, at: Step): never {
    const hint = expected === LEAF_WORDS.timestamp ? timestampHint(value) : '';
    this.#reject(
      `expected ${expected}, found ${value === undefined ? 'nothing' : describe(value)}.${hint}${runtimeValueHint(value)}`,
      parent,
      at,
    );
  }

  #reject(cause: string, parent: Parent, at?: Step): never {
    const path = pathTo(this.#trail.slice(0, this.#depth + 1), parent, at);
    REJECTION.message = printable(path === '' ? cause : `at ${path}: ${cause}`);
    throw REJECTION;
  }
}
