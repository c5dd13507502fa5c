import type { Checks } from '../guards/checks.js';
import { faultsIn, type Fault } from '../guards/faults.js';
import { violationOf } from '../guards/violations.js';
import { shortPath, type Step } from '../paths.js';
import { checkOf, ownCheck, pathTo, type Dictionary, type Owner, type Place } from './place.js';

/** What is to stand where one value does: others in its stead, or in a list before and after it. */
export interface Change {
  readonly place: Place;
  readonly values: readonly unknown[];
  readonly side?: 'before' | 'after';
}

/** What a place allows follows from its holder's case, which is only a few wrappers and containers up. */
const NEAREST_PLACES = 8;

/** Why a change cannot be made, if it cannot. It leaves the tree as it was. */
export function objectionTo(checks: Checks, change: Change): string | undefined {
  const { place, values, side } = change;
  if (!isInTree(place)) return 'it is no longer in the tree.';
  if (place.steps.length === 0) return 'it is the root. To edit a root, walk a list that holds it.';
  if (side && !Array.isArray(place.container)) return 'it is not in a list.';
  if (objectsIn(values).has(place.container)) return 'the tree would hold itself.';

  // The visitor may have changed a tag since the checks were found.
  let at: Place | undefined = place;
  for (let up = 0; at && up < NEAREST_PLACES; up++, at = at.owner?.place) at.check = undefined;

  const { owner } = place;
  const fault = owner ? newFaultIn(checks, owner, change) : newFaultAtRoot(checks, change);
  if (!fault) return undefined;
  const path = [pathTo(owner?.place ?? place), fault.path].filter(Boolean).join('.').replace(/\.\[/g, '[');
  const { message } = violationOf(fault);
  return path === pathTo(place) || path === '' ? message : `at ${shortPath(path)}: ${message}`;
}

export function apply(change: Change): void {
  const { place, values, side } = change;
  const { owner, siblings } = place;
  const first = firstIndex(change);
  write(change, place.container, owner?.node);
  if (!side) [place.value, place.isRemoved] = [values[0], values.length === 0];
  const growth = values.length - (side ? 0 : 1);
  for (const other of (growth !== 0 && siblings) || []) {
    if (!other.isRemoved && (other.key as number) >= first) other.key = (other.key as number) + growth;
  }
}

/** The objects and arrays in a value, at any depth. */
export function objectsIn(value: unknown): Set<unknown> {
  const found = new Set<unknown>();
  const addFrom = (object: object) => {
    for (const held of Object.values(object)) if (typeof held === 'object' && held) found.add(held);
  };
  if (typeof value === 'object' && value) addFrom(value);
  // A set's loop reaches what is added on the way.
  for (const object of found) addFrom(object as object);
  return found;
}

function isInTree(place: Place): boolean {
  for (let at: Place | undefined = place; at; at = at.owner?.place) {
    if (!at.locate() || at.owner?.value !== at.owner?.place.value) return false;
  }
  return true;
}

function firstIndex({ place, side }: Change): number {
  return (place.key as number) + (side === 'after' ? 1 : 0);
}

/** Makes the change in a container and in the message that holds it, which may be copies. */
function write(change: Change, container: unknown, message: unknown): void {
  const { place, values, side } = change;
  const { field } = place;
  const step = (place.key ?? field) as Step;
  if (Array.isArray(container)) container.splice(firstIndex(change), side ? 0 : 1, ...values);
  else if (values.length === 0) delete (container as Dictionary)[step];
  else (container as Dictionary)[step] = values[0];
  if (values.length > 0 || field === undefined) return;
  const rest = Array.isArray(container) ? container : Object.keys(container as object);
  if (rest.length === 0) delete (message as Dictionary)[field];
}

/** Tries the change on a copy of the owner. What the change does not touch is not looked into. */
function newFaultIn(checks: Checks, owner: Owner, change: Change): Fault | undefined {
  const { place, values, side } = change;
  const { key, container: held } = place;
  const field = place.field as string;
  const check = ownCheck(checks, owner);
  const faultsOf = (keys: Step[], isChanged: boolean) => {
    const message = { ...(owner.node as Dictionary) };
    if (owner.isPayload) delete message['@type'];
    // A list may be long, so it is not copied, but changed and changed back.
    if (key !== undefined && !Array.isArray(held)) message[field] = { ...(held as Dictionary) };
    const container = key === undefined ? message : message[field];
    const focus = new Map<unknown, Step[]>([[container, keys]]).set(message, [field]);
    if (isChanged) write(change, container, message);
    try {
      return faultsIn(checks, check, message, focus);
    } finally {
      if (isChanged && Array.isArray(held)) {
        held.splice(firstIndex(change), values.length, ...(side ? [] : [place.value]));
      }
    }
  };
  const keys = values.map((_, at) => (Array.isArray(held) ? firstIndex(change) + at : (key ?? field)));
  return firstNew(faultsOf(keys, true), () => faultsOf(side ? [] : [key ?? field], false));
}

function newFaultAtRoot(checks: Checks, { place, values, side }: Change): Fault | undefined {
  const faultsOf = (value: unknown) => faultsIn(checks, checkOf(checks, place), value);
  return firstNew(values.flatMap(faultsOf), () => (side ? [] : faultsOf(place.value)));
}

/** A fault is old if it was at the same path, or in the same object, which the change may have moved. */
function firstNew(faults: readonly Fault[], before: () => readonly Fault[]): Fault | undefined {
  if (faults.length === 0) return undefined;
  const old = before();
  const isSameValue = (one: Fault, other: Fault) =>
    one.kind === 'variant' || one.kind === 'conflict'
      ? one.value === other.value
      : one.parent === other.parent && one.step === other.step;
  const isSame = (one: Fault, other: Fault) =>
    one.kind === other.kind &&
    (one.path === other.path || isSameValue(one, other)) &&
    violationOf(one).found === violationOf(other).found;
  return faults.find((fault) => !old.some((other) => isSame(fault, other)));
}
