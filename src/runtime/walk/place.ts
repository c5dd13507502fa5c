import type { Check, Checks } from '../guards/checks.js';
import { checkAt } from '../guards/faults.js';
import { formatPath, type Step } from '../paths.js';

/** A message that holds places. */
export interface Owner {
  readonly node: unknown;
  readonly typeName: string;
  readonly isPayload: boolean;
  readonly isWrapper: boolean;
  /** Where it stands, and what stood there when the walk met it: itself, or the `Any` around it. */
  readonly place: Place;
  readonly value: unknown;
}

export type Dictionary = { [key: Step]: unknown };

/** Where a value stands in the tree. It follows the value as edits move or replace it. */
export class Place {
  value: unknown;
  /** Its index or its key, in a list or a map. */
  key: Step | undefined;
  /** The type that the schema gives it. */
  readonly typeName: string;
  readonly owner: Owner | undefined;
  readonly field: string | undefined;
  /** The places of its list, itself among them. */
  siblings: readonly Place[] | undefined = undefined;
  /** The list that it is in, if that is the root. */
  roots: unknown[] | undefined = undefined;
  isRemoved = false;
  /** What the types allow here, once it was asked for. */
  check: Check | undefined = undefined;

  constructor(value: unknown, typeName: string, owner?: Owner, field?: string, key?: Step) {
    this.value = value;
    this.typeName = typeName;
    this.owner = owner;
    this.field = field;
    this.key = key;
  }

  /** From its owner. None for the root, and for an `Any` in an `Any`. */
  get steps(): Step[] {
    return [this.field, this.key].filter((step) => step !== undefined);
  }

  /** The list or the map that it is in, or else its owner. */
  get container(): unknown {
    if (this.roots) return this.roots;
    const message = this.owner?.node as Dictionary | undefined;
    return this.field !== undefined && this.key !== undefined ? message?.[this.field] : message;
  }

  /** Whether it is still there. It mends the index, should the visitor have changed the list by hand. */
  locate(): boolean {
    const step = this.key ?? this.field;
    if (this.isRemoved || step === undefined) return !this.isRemoved;
    const { container, value } = this;
    if ((container as Dictionary | null | undefined)?.[step] === value) return true;
    const index = Array.isArray(container) ? container.indexOf(value) : -1;
    if (index !== -1) this.key = index;
    return index !== -1;
  }
}

/** A place for each item of a list. */
export function placesOf(list: unknown[], typeName: string, owner?: Owner, field?: string): Place[] {
  const places: Place[] = [];
  for (let index = 0; index < list.length; index++) {
    const place = new Place(list[index], typeName, owner, field, index);
    place.siblings = places;
    if (!owner) place.roots = list;
    places.push(place);
  }
  return places;
}

export function pathTo(place: Place): string {
  const steps: Step[][] = [];
  for (let at: Place | undefined = place; at; at = at.owner?.place) steps.push(at.steps);
  return formatPath(steps.reverse().flat());
}

/** What the guards ask of a place. Where they do not lead, as under an unknown tag, it is the schema's type. */
export function checkOf(checks: Checks, place: Place): Check {
  const unknown: Place[] = [];
  for (let at: Place | undefined = place; at && !at.check; at = at.owner?.place) unknown.push(at);
  for (const at of unknown.reverse()) {
    const { owner, steps } = at;
    const found = owner && steps.length > 0 && checkAt(checks, ownCheck(checks, owner), owner.node, steps);
    at.check = found || checks.of(at.typeName);
  }
  return place.check as Check;
}

/** What they ask of a message itself, and not of the `Any` around it. */
export function ownCheck(checks: Checks, { place, typeName, isPayload }: Owner): Check {
  return isPayload ? checks.of(typeName) : checkOf(checks, place);
}
