import type { Checks } from '../guards/checks.js';
import { isObject } from '../leaves.js';
import { own } from '../own.js';
import { shortPath } from '../paths.js';
import { apply, objectionTo, type Change } from './change.js';
import { layoutOf, type Layout } from './layout.js';
import { pathTo, type Dictionary, type Owner, type Place } from './place.js';

/** Turns a visit's edits into changes, and makes those that the guards allow. */
export class Editor {
  private readonly layout: Layout;
  private readonly checks: Checks;

  constructor(layout: Layout, checks: Checks) {
    this.layout = layout;
    this.checks = checks;
  }

  /** Gives the place that now holds another value. */
  replace(message: Owner, node: unknown): Place {
    const changes = this.readings(message, node).map((each) => ({
      place: each.place,
      values: [packed(each, node)],
    }));
    return this.make('replace', message, changes);
  }

  remove(message: Owner): Place {
    return this.make('remove', message, [{ place: outermost(message).place, values: [] }]);
  }

  insert(message: Owner, side: 'before' | 'after', nodes: readonly unknown[]): void {
    const { place } = outermost(message);
    const values = nodes.map((node) => {
      const tried = this.readings(message, node).map((each) => wrapped(each, node));
      const fits = (value: unknown) => !objectionTo(this.checks, { place, values: [value], side });
      return (tried.length > 1 && tried.find(fits)) || tried[0];
    });
    this.make(`insert ${side}`, message, [{ place, values, side }]);
  }

  /** What a node may be meant to stand for: the message, or the wrapper around it. The likelier is first. */
  private readings(message: Owner, node: unknown): Owner[] {
    const wrapper = message.place.owner;
    if (!wrapper?.isWrapper || !isObject(node)) return [message];
    const [key, second] = Object.keys(node);
    if (second !== undefined) return [message];
    const holds = ({ typeName }: Owner) =>
      own(layoutOf(this.layout, typeName).fields, key ?? '') !== undefined;
    return holds(wrapper) && !holds(message) ? [wrapper, message] : [message, wrapper];
  }

  /** Makes the first change that is allowed. */
  private make(verb: string, message: Owner, changes: readonly Change[]): Place {
    const objections: string[] = [];
    for (const change of changes) {
      const objection = objectionTo(this.checks, change);
      if (objection === undefined) return (apply(change), change.place);
      objections.push(objection);
    }
    const path = shortPath(pathTo(changes[0]?.place ?? message.place));
    throw new TypeError(`Cannot ${verb} ${path || `the ${message.typeName}`}: ${objections[0]}`);
  }
}

/** The message, or the last of the wrappers around it. */
function outermost(message: Owner): Owner {
  let outer = message;
  while (outer.place.owner?.isWrapper) outer = outer.place.owner;
  return outer;
}

/** A node in wrappers like those around a message. */
function wrapped(message: Owner, node: unknown): unknown {
  let value = packed(message, node);
  for (let { place } = message; place.owner?.isWrapper; { place } = place.owner) {
    value = packed(place.owner, { [place.field as string]: value });
  }
  return value;
}

/** A node in an `Any` like the one around a payload, unless it is an `Any` already. */
function packed({ isPayload, node: payload, value }: Owner, node: unknown): unknown {
  if (!isPayload || (isObject(node) && '@type' in node)) return node;
  const url = (value as Dictionary)['@type'];
  if (payload !== value) return { '@type': url, value: node };
  return isObject(node) ? { '@type': url, ...node } : node;
}
