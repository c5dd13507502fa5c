import type { Family, Model } from '../../narrow/model.js';
import { increase } from '../../profile/model.js';
import type { ObjectShape, Property, Reference, Shape, Union } from '../../shape/model.js';
import { isWide, itemOf, membersIn, propertiesIn } from '../../shape/reading.js';
import type { Shapes } from '../../shape/shapes.js';
import type { Evidence } from '../evidence.js';
import { fieldSpellings, JSON_KEY, PROTO_KEY, valueSpellings } from '../spelling.js';
import { BOTH, LESS, MORE, type Change } from './change.js';
import { exportChanges } from './exports.js';
import { SlotChanges } from './slots.js';

/** How the types of two profiles of one schema differ. It compares shapes, and knows none of the rules. */
export function changesBetween(before: Evidence, after: Evidence): Change[] {
  const successors = matchFamilies(before.model, after.model);
  return [
    ...new Comparison(before, after, successors).changes(),
    ...exportChanges(before, after, successors),
  ];
}

class Comparison {
  readonly #old: Shapes;
  readonly #now: Shapes;
  readonly #slots: SlotChanges;
  readonly #fields: Change[] = [];

  constructor(
    before: Evidence,
    private readonly after: Evidence,
    successors: ReadonlyMap<Family, Family>,
  ) {
    this.#old = before.blueprint.shapes;
    this.#now = after.blueprint.shapes;
    this.#slots = new SlotChanges(before, after, successors);
  }

  changes(): Change[] {
    for (const { message, shape: now } of this.#now.messages()) {
      if (!this.#old.reference(message)) continue;
      const old = this.#old.declarationOf(message).shape;
      if (old.kind === 'object' && now.kind === 'object') this.#object(old, now);
      else if (now.kind === 'union') this.#properties(propertiesIn(old), propertiesIn(now));
      else this.#spelling(this.after.labels.message(message), valueSpellings(old), valueSpellings(now));
    }
    return [...this.#slots.changes(), ...this.#fields];
  }

  #object(old: ObjectShape, now: ObjectShape): void {
    now.oneofs.forEach((oneof, at) => this.#slots.compare(old.oneofs[at], oneof));
    this.#properties(typedProperties(old), typedProperties(now));
  }

  #properties(before: readonly Property[], after: readonly Property[]): void {
    const byField = new Map(before.map((property) => [property.field, property]));
    for (const now of after) {
      const old = byField.get(now.field);
      if (!old) continue;
      const name = this.after.labels.member(now.field);
      if (old.presence !== now.presence) {
        this.#fields.push({
          kind: now.presence,
          name,
          detail: '',
          breaks: now.presence === 'required' ? LESS : MORE,
        });
      }
      this.#spelling(name, fieldSpellings(this.#old, old), fieldSpellings(this.#now, now));
      this.#value(itemOf(old.shape), itemOf(now.shape));
    }
  }

  #value(old: Shape, now: Shape): void {
    if (old.kind === 'reference' && now.kind === 'reference' && (old.items ?? now.items)) {
      this.#value(itemsOf(this.#old, old), itemsOf(this.#now, now));
    } else if ('slot' in old && 'slot' in now) this.#slot(old, now);
  }

  #slot(oldSlot: Union | Reference, nowSlot: Union | Reference): void {
    if (isWide(oldSlot) && isWide(nowSlot)) return;
    const old = { ...(this.#old.resolve(oldSlot) as Union), slot: oldSlot.slot };
    const now = { ...(this.#now.resolve(nowSlot) as Union), slot: nowSlot.slot };
    this.#slots.compare(old, now);
    const byName = new Map(membersIn(old).map((member) => [member.name, member]));
    for (const { name, property, isNarrowed } of membersIn(now)) {
      const was = byName.get(name);
      // What a member holds in the wrapper's own type is compared there.
      if (was && (was.isNarrowed || isNarrowed)) this.#value(was.property.shape, property.shape);
    }
  }

  #spelling(name: string, old: readonly string[], now: readonly string[]): void {
    const gained = now.filter((way) => !old.includes(way));
    const lost = old.filter((way) => !now.includes(way));
    if (gained.length + lost.length === 0) return;
    const words = [
      ...(gained.length > 0 ? [`now takes ${gained.join(' and ')}`] : []),
      ...(lost.length > 0 ? [`no longer takes ${lost.join(' or ')}`] : []),
    ];
    // Without its key a property cannot be read either.
    const breaksReaders = gained.length > 0 || lost.includes(JSON_KEY) || lost.includes(PROTO_KEY);
    const breaks = lost.length === 0 ? MORE : breaksReaders ? BOTH : LESS;
    this.#fields.push({ kind: 'spelling', name, detail: words.join(', and '), breaks });
  }
}

/** A member that its oneof leaves out is not in the types. Its coming and going is the oneof's change. */
function typedProperties({ properties, oneofs }: ObjectShape): Property[] {
  const members = new Map(oneofs.flatMap(propertiesIn).map((member) => [member.field, member]));
  return properties.flatMap((property) =>
    property.field.oneof ? (members.get(property.field) ?? []) : property,
  );
}

/** A container's items in one place, or else those of its own type. */
function itemsOf(shapes: Shapes, container: Reference): Shape {
  return container.items ?? itemOf((propertiesIn(shapes.resolve(container))[0] as Property).shape);
}

/** What became of each old family: the new one of its name, or else the one that has most of its slots. */
function matchFamilies(before: Model, after: Model): Map<Family, Family> {
  const pairs = before.families.flatMap((old) => {
    const shared = new Map<Family, number>();
    for (const [id, { family }] of after.slots) {
      if (family && before.slots.get(id)?.family === old) increase(shared, family, 1);
    }
    return [...shared].map(([now, slots]) => ({ old, now, slots }));
  });
  const isNamesake = ({ old, now }: (typeof pairs)[number]) => Number(old.name === now.name);
  const successors = new Map<Family, Family>();
  for (const { old, now } of pairs.sort((a, b) => isNamesake(b) - isNamesake(a) || b.slots - a.slots)) {
    if (!successors.has(old) && ![...successors.values()].includes(now)) successors.set(old, now);
  }
  return successors;
}
