import { isObject } from '../leaves.js';
import { own } from '../own.js';
import { formatPath, type Step } from '../paths.js';
import { payloadName } from '../variants.js';

/** Where the messages are: the schema, with only the fields that can hold one. */
export type Layout = {
  /** By the name of a type. */
  readonly types: { readonly [typeName: string]: Shape };
  /** The name of each message's type, by its full name. Absent if there is no `Any` to hold one. */
  readonly payloads?: { readonly [fullName: string]: string };
};

export type Shape = {
  /** A `leaf` is a well-known type whose JSON is no object of its fields. */
  readonly kind?: 'wrapper' | 'any' | 'leaf' | 'empty';
  /** For a family or a named slot, the type that it narrows. */
  readonly narrows?: string;
  /** The type that each key holds: `Item`, `Item[]` for a list or `Item{}` for a map. */
  readonly fields?: { readonly [key: string]: string };
};

/** A message, and where the walk met it. */
export interface VisitOf<Messages, Name extends keyof Messages> {
  readonly typeName: Name;
  readonly node: Messages[Name];
  /** The nearest message around it that is not a wrapper. */
  readonly parent: AnyVisit<Messages> | undefined;
  /** The field of `parent` that leads here. */
  readonly field: string | undefined;
  /** Its place in that field, if that is a list or a map. */
  readonly key: number | string | undefined;
  /** The key under which a wrapper holds it, or its full name if it is the payload of an `Any`. */
  readonly variant: string | undefined;
  /** From the root, such as `items[0].price`. */
  readonly path: string;
  /** In `enter`: leaves out all that this message holds. Its `leave` is still called. */
  readonly skip: () => void;
  /** Ends the walk. Nothing more is called. */
  readonly stop: () => void;
}

export type AnyVisit<Messages> = { [Name in keyof Messages]: VisitOf<Messages, Name> }[keyof Messages];

export type Callback<Messages, Name extends keyof Messages> = (
  node: Messages[Name],
  visit: VisitOf<Messages, Name>,
) => void;

export type VisitorOf<Messages> = {
  readonly [Name in keyof Messages]?:
    | Callback<Messages, Name>
    | { readonly enter?: Callback<Messages, Name>; readonly leave?: Callback<Messages, Name> }
    // The compiler finds `constructor` and its like on every object.
    | (Name extends keyof typeof Object.prototype ? (typeof Object.prototype)[Name] : never);
};

export type Walk<Types, Messages> = <Name extends keyof Types & string>(
  typeName: Name,
  value: Types[Name],
  visitor: VisitorOf<Messages>,
) => void;

type Dictionary<Value = unknown> = { readonly [key: string]: Value };
type Hook = (node: unknown, visit: Visit) => void;
type Hooks = { readonly enter?: Hook; readonly leave?: Hook };

/** A value of some type, and the steps that lead to it from the message that holds it. */
interface Found {
  readonly typeName: string;
  readonly node: unknown;
  readonly holder: Visit | undefined;
  readonly steps: readonly Step[];
  readonly payload?: string;
}

class Visit {
  readonly typeName: string;
  readonly node: unknown;
  readonly parent: Visit | undefined;
  readonly field: Step | undefined;
  readonly key: Step | undefined;
  readonly variant: Step | undefined;
  readonly skip: () => void;
  readonly stop: () => void;
  readonly isWrapper: boolean;
  readonly found: Found;
  readonly depth: number;
  /** The message around it at the last depth that was a power of two. A cycle meets it again (Brent). */
  readonly anchor: Found;

  constructor(found: Found, isWrapper: boolean, skip: () => void, stop: () => void) {
    const { holder, steps } = found;
    const wrapper = holder?.isWrapper ? holder : undefined;
    this.typeName = found.typeName;
    this.node = found.node;
    this.parent = wrapper ? wrapper.parent : holder;
    this.field = wrapper ? wrapper.field : steps[0];
    this.key = wrapper ? wrapper.key : steps[1];
    this.variant = found.payload ?? (wrapper && steps[0]);
    this.skip = skip;
    this.stop = stop;
    this.isWrapper = isWrapper;
    this.found = found;
    this.depth = holder ? holder.depth + 1 : 0;
    this.anchor = holder && (this.depth & (this.depth - 1)) !== 0 ? holder.anchor : found;
  }

  get path(): string {
    const steps: (readonly Step[])[] = [];
    for (let at: Found | undefined = this.found; at; at = at.holder?.found) steps.push(at.steps);
    return formatPath(steps.reverse().flat());
  }
}

export function createWalk<Types, Messages>(layout: Layout): Walk<Types, Messages> {
  return (typeName, value, visitor) => walk(layout, typeName, value, visitor as Dictionary<Hook | Hooks>);
}

function walk(layout: Layout, root: string, value: unknown, visitor: Dictionary<Hook | Hooks>): void {
  for (const name of Object.keys(visitor)) shapeOf(layout, name);
  let isSkipped: boolean;
  let isStopped = false;
  const skip = () => void (isSkipped = true);
  const stop = () => void (isStopped = true);

  const typeName = shapeOf(layout, root).narrows ?? root;
  // A visit on this stack is one to leave.
  const pending: (Found | Visit)[] = [{ typeName, node: value, holder: undefined, steps: [] }];
  for (let next = pending.pop(); next && !isStopped; next = pending.pop()) {
    const hooks = visitor[next.typeName];
    if (next instanceof Visit) {
      (hooks as Hooks).leave?.(next.node, next);
      continue;
    }
    const shape = shapeOf(layout, next.typeName);
    const { node, holder, payload } = next;
    if (holder && node === holder.anchor.node && next.typeName === holder.anchor.typeName) {
      throw new TypeError(`A ${next.typeName} holds itself.`);
    }
    // Like a profile, the walk takes a well-known type for a message only where an `Any` names it.
    const isMessage = shape.kind === 'any' || shape.kind === 'leaf' ? payload !== undefined : isObject(node);
    let visit = holder;
    isSkipped = false;
    if (isMessage) {
      visit = new Visit(next, shape.kind === 'wrapper', skip, stop);
      if (typeof hooks !== 'function') hooks?.enter?.(node, visit);
      else if (hooks !== (Object.prototype as Dictionary)[next.typeName]) hooks(node, visit);
      if (typeof hooks === 'object' && hooks.leave) pending.push(visit);
    }
    if (isSkipped || !isObject(node)) continue;
    const held =
      shape.kind === 'any'
        ? payloadOf(layout, node, visit, isMessage ? [] : next.steps)
        : heldBy(node, shape, visit);
    while (held.length > 0) pending.push(held.pop() as Found);
  }
}

function heldBy(message: Dictionary, { fields }: Shape, holder: Visit | undefined): Found[] {
  const held: Found[] = [];
  for (const field of Object.keys(message)) {
    const type = own(fields, field);
    const value = message[field];
    if (type === undefined || typeof value !== 'object' || value === null) continue;
    const isSingle = !type.endsWith('[]') && !type.endsWith('{}');
    if (isSingle) held.push({ typeName: type, node: value, holder, steps: [field] });
    else {
      const typeName = type.slice(0, -2);
      const entries = Array.isArray(value) ? value.entries() : Object.entries(value);
      for (const [key, node] of entries) held.push({ typeName, node, holder, steps: [field, key] });
    }
  }
  return held;
}

function payloadOf(
  layout: Layout,
  any: Dictionary,
  holder: Visit | undefined,
  steps: readonly Step[],
): Found[] {
  const url = any['@type'];
  const payload = typeof url === 'string' ? payloadName(url) : '';
  const typeName = own(layout.payloads, payload);
  if (typeName === undefined) return [];
  const { kind } = shapeOf(layout, typeName);
  const isBoxed = kind === 'any' || kind === 'leaf' || (kind === 'empty' && 'value' in any);
  return [{ typeName, node: isBoxed ? any['value'] : any, holder, steps, payload }];
}

function shapeOf({ types }: Layout, typeName: string): Shape {
  const shape = own(types, typeName);
  if (shape === undefined) throw new TypeError(`There is no message ${JSON.stringify(typeName)}.`);
  return shape;
}
