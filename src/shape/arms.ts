// The compiler multiplies out a message's cases and oneofs, and gives up when the arms are too many.
import type { Model } from '../narrow/types.js';
import { grouped, listed } from '../support/words.js';
import type { Cases, ObjectShape, Union } from './shape.js';
import { membersIn } from './reading.js';

/** A union of cases may have this many times the arms of one object. */
const ROOM_FOR_CASES = 24;

/**
 * Decides which oneofs the types keep exclusive. The cases come first, and the oneofs share what is left. `wider` is
 * the type that this one must be assignable to, so its oneofs come before the others.
 */
export function limitArms<Shape extends ObjectShape | Cases>(
  shape: Shape,
  most: number,
  wider?: ObjectShape | Cases,
): Shape {
  const first = new Set(
    wider && oneofsIn(wider).flatMap(({ label, isExclusive }) => (isExclusive ? label : [])),
  );
  // One oneof alone multiplies nothing, however many members it has.
  const alone = (object: ObjectShape) =>
    choose(object, first, (arms, product) => product === 1 || product * arms <= most);
  if (shape.kind === 'object') return alone(shape) as Shape;

  const arms = shape.arms.map(alone);
  const room = most * ROOM_FOR_CASES;
  const share = (object: ObjectShape) =>
    choose(object, first, (own, product) => product * own * arms.length <= room);
  const fits = arms.reduce((sum, arm) => sum + productOf(arm.oneofs), 0) <= room;
  return { ...shape, whole: (fits ? alone : share)(shape.whole), arms: fits ? arms : shape.arms.map(share) };
}

/** The oneofs of which the compiler takes two members at once, or none, because of the limit. */
export function oneofsPastLimit(shape: ObjectShape | Cases): string[] {
  return [
    ...new Set(
      oneofsIn(shape).flatMap((oneof) => (needsUnion(oneof) && !oneof.isExclusive ? oneof.label : [])),
    ),
  ];
}

export function limitNote({ maxArms }: Model, labels: readonly string[]): string[] {
  const cost = `the members of ${listed(labels, 5)} are optional fields, and only the guards hold them to one`;
  return labels.length > 0
    ? [`To stay within the limit of ${grouped(maxArms)} arms (--max-arms), ${cost}.`]
    : [];
}

function choose(
  object: ObjectShape,
  first: ReadonlySet<string>,
  fits: (arms: number, product: number) => boolean,
): ObjectShape {
  const chosen = new Map<Union, Union>();
  const inTurn = object.oneofs.toSorted((a, b) => Number(first.has(b.label)) - Number(first.has(a.label)));
  for (const oneof of inTurn.filter(needsUnion)) {
    if (fits(armsOf(oneof), productOf([...chosen.values()])))
      chosen.set(oneof, { ...oneof, isExclusive: true });
  }
  return { ...object, oneofs: object.oneofs.map((oneof) => chosen.get(oneof) ?? oneof) };
}

/** One optional member would do, but for being assignable to the union that the oneof is in a wider context. */
function needsUnion(oneof: Union): boolean {
  return armsOf(oneof) > (oneof.unset && oneof.rule === undefined ? 2 : 1);
}

export function armsOf(oneof: Union): number {
  return membersIn(oneof).flatMap(({ property }) => property.keys).length + Number(oneof.unset);
}

function productOf(oneofs: readonly Union[]): number {
  return oneofs.reduce((product, oneof) => product * (oneof.isExclusive ? armsOf(oneof) : 1), 1);
}

function oneofsIn(shape: ObjectShape | Cases): readonly Union[] {
  return shape.kind === 'cases' ? shape.arms.flatMap(({ oneofs }) => oneofs) : shape.oneofs;
}
