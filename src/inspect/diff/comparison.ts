import type { Family } from '../../narrow/types.js';
import { tagName } from '../../profile/tags.js';
import type { Message } from '../../schema/schema.js';
import type { Cases, MapShape, ObjectShape, Property, Reference, Shape, Union } from '../../shape/shape.js';
import {
  caseLabel,
  holderLabel,
  isWide,
  itemOf,
  membersIn,
  propertiesIn,
  tagValues,
  wholeOf,
} from '../../shape/reading.js';
import type { Shapes } from '../../shape/shapes.js';
import { remember } from '../../support/remember.js';
import { listed, quote } from '../../support/words.js';
import type { ModelView } from '../view.js';
import { fieldSpellings, valueSpellings } from '../spelling.js';
import { BOTH, resized, type Change } from './change.js';
import { lengthChanges, presenceChanges, spellingChanges, valueChanges } from './fields.js';
import { SlotChanges } from './slots.js';

const MOST_CASES = 4;

/** Goes through two descriptions of one schema's types side by side. It knows none of the rules. */
export class Comparison {
  readonly #old: Shapes;
  readonly #now: Shapes;
  readonly #slots: SlotChanges;
  /** Each change, with the contexts in which it was found. An empty one stands for all. */
  readonly #found = new Map<string, { change: Change; contexts: Set<string> }>();
  readonly #compared = new Set<string>();

  constructor(
    before: ModelView,
    private readonly after: ModelView,
    successors: ReadonlyMap<Family, Family>,
  ) {
    this.#old = before.blueprint.shapes;
    this.#now = after.blueprint.shapes;
    this.#slots = new SlotChanges(before, after, successors);
  }

  changes(): Change[] {
    for (const { message, shape: now } of this.#now.messages()) {
      if (!this.#old.reference(message)) continue;
      this.#openCases(openCasesOf(this.#old, message), openCasesOf(this.#now, message));
      const old = this.#old.declarationOf(message).shape;
      if (isMessage(old) && isMessage(now)) this.#message(old, now, '');
      else if (now.kind === 'union') this.#properties(propertiesIn(old), propertiesIn(now), '');
      else
        this.#note(
          spellingChanges(this.after.labels.message(message), valueSpellings(old), valueSpellings(now)),
          '',
        );
    }
    const own = [...this.#found.values()].map(({ change, contexts }) =>
      contexts.has('')
        ? change
        : { ...change, detail: `${change.detail} ${listed([...contexts], MOST_CASES)}`.trim() },
    );
    return [...this.#slots.ofFamilies(), ...own];
  }

  #note(changes: readonly Change[], context: string): void {
    for (const change of changes) {
      remember(this.#found, JSON.stringify(change), () => ({
        change,
        contexts: new Set<string>(),
      })).contexts.add(context.trim());
    }
  }

  #message(old: ObjectShape | Cases, now: ObjectShape | Cases, context: string): void {
    this.#object(wholeOf(old), wholeOf(now), context);
    this.#arms(old, now, context);
  }

  /** What `isCase` narrows to. Where only one side has such cases, an exported type comes or goes. */
  #openCases(old: Cases | undefined, now: Cases | undefined): void {
    if (!old || !now) return;
    this.#arms(old, now, 'for isCase');
    const [was = [], is = []] = [old, now].map(({ tag, arms }) =>
      arms.flatMap((arm) => tagValues(tag, arm) ?? []),
    );
    const lost = was.filter((value) => !is.includes(value)).map(caseLabel);
    const name = this.after.labels.message(now.message);
    if (lost.length > 0 && old.tag === now.tag)
      this.#note(
        [{ kind: 'removed', name, detail: `the case ${listed(lost, MOST_CASES)}`, breaks: BOTH }],
        '',
      );
  }

  #arms(old: ObjectShape | Cases, now: ObjectShape | Cases, context: string): void {
    const [first, second] = [old, now].filter((shape) => shape.kind === 'cases');
    if (!first) return;
    if (second && second.tag !== first.tag) {
      const name = this.after.labels.message(now.message);
      const detail = `its tag is ${tagName(second.tag)}, and no longer ${tagName(first.tag)}`;
      return this.#note([resized('widened', name, detail), resized('narrowed', name, detail)], context);
    }
    const armsOf = (shape: ObjectShape | Cases) => (shape.kind === 'cases' ? shape.arms : [shape]);
    const valuesOf = (arm: ObjectShape) => tagValues(first.tag, arm);
    const untagged = (arm: ObjectShape) => ({
      ...arm,
      properties: arm.properties.filter(({ field }) => field !== first.tag),
      oneofs: arm.oneofs.filter(({ slot }) => slot?.holder !== first.tag),
    });
    for (const was of armsOf(old)) {
      for (const is of armsOf(now)) {
        const [some, others] = [valuesOf(was), valuesOf(is)];
        const shared =
          some && others ? some.filter((value) => others.includes(value)) : (some ?? others ?? []);
        if (shared.length > 0)
          this.#object(
            untagged(was),
            untagged(is),
            `under ${listed(shared.map(caseLabel), MOST_CASES)} ${context}`,
          );
      }
    }
  }

  #object(old: ObjectShape, now: ObjectShape, context: string): void {
    now.oneofs.forEach((oneof, at) => this.#note(this.#slots.compare(old.oneofs[at], oneof), context));
    this.#properties(typedProperties(old), typedProperties(now), context);
  }

  #properties(before: readonly Property[], after: readonly Property[], context: string): void {
    const byField = new Map(before.map((property) => [property.field, property]));
    for (const now of after) {
      const old = byField.get(now.field);
      if (!old) continue;
      const name = this.after.labels.member(now.field);
      this.#note(presenceChanges(name, old.presence, now.presence), context);
      if (old.presence === 'absent' || now.presence === 'absent') continue;
      this.#note(
        spellingChanges(name, fieldSpellings(this.#old, old), fieldSpellings(this.#now, now)),
        context,
      );
      this.#value(name, old.shape, now.shape, context);
    }
  }

  #value(name: string, old: Shape, now: Shape, context: string): void {
    if (old.kind === 'map' && now.kind === 'map') this.#map(name, old, now, context);
    else if (isSequence(old) && isSequence(now)) {
      const [was, is] = [old, now].map((shape) => (shape.kind === 'tuple' ? shape.elements : undefined));
      this.#note(lengthChanges(name, was?.length, is?.length), context);
      if (!was && !is) this.#value(name, itemOf(old), itemOf(now), context);
      (is ?? was)?.forEach((_, at) =>
        this.#value(name, was?.[at] ?? itemOf(old), is?.[at] ?? itemOf(now), `at index ${at} ${context}`),
      );
    } else if (old.kind === 'literals' || now.kind === 'literals')
      this.#note(valueChanges(name, old, now), context);
    else if (('items' in old && old.items) || ('items' in now && now.items))
      this.#container(name, old, now, context);
    else if ('slot' in old && 'slot' in now) this.#slot(name, old, now, context);
    else if (old.kind === 'reference' && now.kind === 'reference') this.#held(old, now);
  }

  #map(name: string, old: MapShape, now: MapShape, context: string): void {
    this.#value(name, old.item, now.item, context);
    for (const key of new Set([...(old.keys ?? []), ...(now.keys ?? [])].map((each) => each.key))) {
      const [was, is] = [old, now].map(({ keys }) => keys?.find((each) => each.key === key));
      const here = `at the key ${quote(key)} ${context}`;
      this.#note(
        presenceChanges(
          name,
          was?.required ? 'required' : 'optional',
          is?.required ? 'required' : 'optional',
        ),
        here,
      );
      this.#value(name, was?.shape ?? old.item, is?.shape ?? now.item, here);
    }
  }

  #container(name: string, old: Shape, now: Shape, context: string): void {
    const [was, is] = [itemsOf(this.#old, old), itemsOf(this.#now, now)];
    if (!was || !is) return;
    if (old.kind === 'object' || now.kind === 'object') {
      this.#note(
        presenceChanges(this.after.labels.member(is.field), was.presence, is.presence),
        `in ${name} ${context}`,
      );
    }
    this.#value(name, was.shape, is.shape, context);
  }

  #slot(name: string, oldSlot: Union | Reference, nowSlot: Union | Reference, context: string): void {
    if (isWide(oldSlot) && isWide(nowSlot)) return;
    const old = { ...(this.#old.resolve(oldSlot) as Union), slot: oldSlot.slot };
    const now = { ...(this.#now.resolve(nowSlot) as Union), slot: nowSlot.slot };
    this.#note(this.#slots.compare(old, now, context.trim()), context);
    const byName = new Map(membersIn(old).map((member) => [member.name, member]));
    for (const member of membersIn(now)) {
      const was = byName.get(member.name);
      // What a member holds in the wrapper's own type is compared there.
      if (was && (was.isNarrowed || member.isNarrowed))
        this.#value(name, was.property.shape, member.property.shape, context);
    }
  }

  /** A message that has a type of its own in this holder, on either side. */
  #held(old: Reference, now: Reference): void {
    const [was, is] = [this.#old.declarations.get(old.name), this.#now.declarations.get(now.name)];
    const holder = is?.role === 'holder' ? is.holder : was?.role === 'holder' ? was.holder : undefined;
    const pair = `${old.name} ${now.name}`;
    if (!holder || !was || !is || this.#compared.has(pair)) return;
    this.#compared.add(pair);
    if (isMessage(was.shape) && isMessage(is.shape))
      this.#message(was.shape, is.shape, `in ${holderLabel(holder)}`);
  }
}

function openCasesOf(shapes: Shapes, message: Message): Cases | undefined {
  const declared = shapes.declarationOf(message);
  const name = declared.role === 'plain' ? declared.tag?.cases : undefined;
  return name === undefined ? undefined : (shapes.resolve({ kind: 'reference', name }) as Cases);
}

function isMessage(shape: Shape): shape is ObjectShape | Cases {
  return shape.kind === 'object' || shape.kind === 'cases';
}

function isSequence(shape: Shape): boolean {
  return shape.kind === 'list' || shape.kind === 'tuple';
}

/** A member that its oneof leaves out is not in the types. Its coming and going is the oneof's change. */
function typedProperties({ properties, oneofs }: ObjectShape): Property[] {
  const members = new Map(oneofs.flatMap(propertiesIn).map((member) => [member.field, member]));
  return properties.flatMap((property) =>
    property.field.oneof ? (members.get(property.field) ?? []) : property,
  );
}

/** A container's one field, with the items that it has in this place. */
function itemsOf(shapes: Shapes, container: Shape): Property | undefined {
  const [own] = propertiesIn(shapes.resolve(container));
  const item = container.kind === 'reference' && container.items;
  return own && item ? { ...own, shape: { kind: 'list', item } } : own;
}
