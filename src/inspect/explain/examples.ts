import type { Origin } from '../../corpus/corpus.js';
import { UNSET } from '../../profile/profile.js';
import type { Task, Visitor } from '../../profile/run/reading.js';
import { fieldsByKey, memberId, slotWithin, type Slot } from '../../profile/slots.js';
import { isObject, type JsonObject } from '../../runtime/leaves.js';
import { formatPath, type Step } from '../../runtime/paths.js';
import { payloadName } from '../../runtime/variants.js';
import type { Field, Message, Schema } from '../../schema/schema.js';
import { hasOwnJsonForm, holdsNull, isAny, isWrapper, itemsOf } from '../../schema/traits.js';
import { remember } from '../../support/remember.js';
import { Labels } from '../labels.js';
import type { Example, Explanation } from './explain.js';

/** By the label of the variant, or `ITSELF`. */
type Examples = Map<string, Example>;

/** Stands for a field or a message, whatever it holds. */
const ITSELF = '';

/** Finds the first example of each variant at these places: ids of slots or fields, or names of messages. */
export function findExamples(places: readonly string[], found: Examples): Task<readonly string[], Examples> {
  const merge = (later: Examples) => {
    for (const [name, example] of later) if (!found.has(name)) found.set(name, example);
  };
  return { module: __filename, createVisitor, data: places, merge };
}

export function createVisitor(schema: Schema, places: readonly string[]): Visitor<Examples> {
  return new Finder(schema, new Set(places));
}

export function withExamples(explanation: Explanation, found: Examples): Explanation {
  const variants = explanation.variants.map((variant) => ({ ...variant, example: found.get(variant.name) }));
  return { ...explanation, variants, example: variants.length === 0 ? found.get(ITSELF) : undefined };
}

interface Trail {
  readonly step: Step;
  readonly before: Trail | undefined;
}

interface Visit {
  readonly type: Message;
  readonly value: unknown;
  /** For a wrapper or an `Any`, its slot. For a container, the slot of its items. */
  readonly slot: Slot | undefined;
  readonly trail: Trail | undefined;
}

/** Walks each message breadth first, so that an example's path is the shortest in its message. */
class Finder implements Visitor<Examples> {
  readonly #labels: Labels;
  readonly #keys = new Map<Message, Map<string, Field>>();
  readonly #slots = new Map<Slot | undefined, Map<Field, Slot | undefined>>();
  #found: Examples = new Map();
  #queue: Visit[] = [];
  #origin: Origin = { file: '' };

  constructor(
    private readonly schema: Schema,
    private readonly places: ReadonlySet<string>,
  ) {
    this.#labels = new Labels(schema);
  }

  visit(type: Message, value: unknown, origin: Origin): void {
    this.#origin = origin;
    this.#queue = [{ type, value, slot: undefined, trail: undefined }];
    for (const visit of this.#queue) {
      if (this.places.has(visit.type.fullName)) this.#note(ITSELF, visit.trail);
      if (!isObject(visit.value)) continue;
      if (isAny(visit.type)) this.#any(visit, visit.value);
      else if (!hasOwnJsonForm(visit.type)) this.#message(visit, visit.value);
    }
  }

  flush(): Examples {
    const found = this.#found;
    this.#found = new Map();
    return found;
  }

  #any({ type, slot, trail }: Visit, any: JsonObject): void {
    const url = any['@type'];
    const payload = typeof url === 'string' ? this.schema.messages.get(payloadName(url)) : undefined;
    const name = payload?.fullName ?? UNSET;
    if (slot && this.places.has(slot.id)) this.#note(this.#labels.variant(type, name), trail);
    if (!payload) return;
    const inner = hasOwnJsonForm(payload)
      ? { value: any.value, trail: { step: 'value', before: trail } }
      : { value: any, trail };
    this.#queue.push({ type: payload, slot: undefined, ...inner });
  }

  #message(visit: Visit, message: JsonObject): void {
    const { type, slot, trail } = visit;
    const fields = remember(this.#keys, type, () => fieldsByKey(type));
    const present: Field[] = [];
    for (const [key, value] of Object.entries(message)) {
      const field = fields.get(key);
      if (!field || (value === null && !holdsNull(field.type))) continue;
      present.push(field);
      this.#field(visit, field, value, { step: key, before: trail });
    }
    for (const oneof of type.oneofs) {
      const ids = isWrapper(type) ? [type.fullName, slot?.id] : [memberId(oneof)];
      if (!ids.some((id) => id !== undefined && this.places.has(id))) continue;
      const member = present.find((field) => field.oneof === oneof);
      this.#note(member?.jsonName ?? UNSET, trail);
    }
  }

  #field(parent: Visit, field: Field, value: unknown, trail: Trail): void {
    if (this.places.has(memberId(field))) this.#note(ITSELF, trail);
    const { type } = field;
    if (type.kind !== 'message') return;
    const slot = this.#slotOf(parent.slot, field);
    if (field.cardinality === 'single') {
      this.#queue.push({ type, value, slot, trail });
      return;
    }
    const items = Array.isArray(value) ? value.entries() : Object.entries(value as JsonObject);
    for (const [step, item] of items)
      this.#queue.push({ type, value: item, slot, trail: { step, before: trail } });
  }

  /** The slot that `infer` counts a field's values in. A container's own slot wins when it is the one asked for. */
  #slotOf(outer: Slot | undefined, field: Field): Slot | undefined {
    const slots = remember(this.#slots, outer, () => new Map<Field, Slot | undefined>());
    if (!slots.has(field)) {
      const isOwn = itemsOf(field.parent) && this.places.has(memberId(field));
      slots.set(field, slotWithin(isOwn ? undefined : outer, field));
    }
    return slots.get(field);
  }

  #note(name: string, trail: Trail | undefined): void {
    if (this.#found.has(name)) return;
    const steps: Step[] = [];
    for (let at = trail; at; at = at.before) steps.push(at.step);
    this.#found.set(name, { ...this.#origin, path: formatPath(steps.reverse()) });
  }
}
