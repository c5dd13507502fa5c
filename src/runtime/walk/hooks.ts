import { layoutOf, type Layout } from './layout.js';
import type { Visit } from './visit.js';

type Hook = (node: unknown, visit: Visit) => void;

export interface Hooks {
  readonly enter?: Hook;
  readonly leave?: Hook;
}

type Dictionary = { readonly [name: string]: Hook | Hooks | undefined };

/** The name of the visitor for all messages. No type can have it. */
export const ALL = '*';

export function hooksOf(visitor: object, name: string): Hooks | undefined {
  const given = (visitor as Dictionary)[name];
  if (typeof given !== 'function') return given;
  return given === (Object.prototype as Dictionary)[name] ? undefined : { enter: given.bind(visitor) };
}

/** The names that a visitor has. A class may have other methods, which only the strict output takes for typos. */
export function checkedNames(layout: Layout, visitor: object): string[] {
  const names = namesIn(visitor);
  for (const name of layout.strict ? names : Object.keys(visitor)) {
    if (name !== ALL) layoutOf(layout, name);
    if (layout.strict) refuseUncalled(layout, name, hooksOf(visitor, name) ?? {});
  }
  return names;
}

/** Its keys, and the methods of its class. */
function namesIn(visitor: object): string[] {
  const names = new Set(Object.keys(visitor));
  const above = (object: object) => Object.getPrototypeOf(object) as object | null;
  // The last prototype is `Object.prototype`, of this realm or of another.
  for (let from = above(visitor); from && above(from); from = above(from)) {
    for (const name of Object.getOwnPropertyNames(from)) {
      if (name !== 'constructor') names.add(name);
    }
  }
  return [...names];
}

function refuseUncalled(layout: Layout, name: string, hooks: Hooks): void {
  const type = name === ALL ? undefined : layoutOf(layout, name);
  if (type?.narrows !== undefined && type.kind !== 'family') {
    throw new TypeError(`${name} is no message and no family, so the walk would never call its visitor.`);
  }
  const stray = Object.keys(hooks).find((key) => key !== 'enter' && key !== 'leave');
  if (stray !== undefined) {
    throw new TypeError(
      `The visitor of ${name} has ${JSON.stringify(stray)}, but takes only enter and leave.`,
    );
  }
}
