import type { Step } from '../paths.js';
import { pathTo, type Owner, type Place } from './place.js';

/** What a visit asks of its walk. */
export interface Controls {
  readonly skip: () => void;
  readonly stop: () => void;
  replace(visit: Visit, node: unknown): void;
  remove(visit: Visit): void;
  insert(visit: Visit, side: 'before' | 'after', nodes: readonly unknown[]): void;
}

/** A message in its place. The edits are getters, so that they can be destructured and cost nothing till then. */
export class Visit implements Owner {
  readonly typeName: string;
  readonly node: unknown;
  readonly parent: Visit | undefined;
  readonly field: string | undefined;
  key: Step | undefined;
  readonly variant: string | undefined;
  readonly skip: () => void;
  readonly stop: () => void;

  readonly place: Place;
  readonly value: unknown;
  readonly isWrapper: boolean;
  readonly isPayload: boolean;
  /** Whether an edit took it out of the tree, so that the walk leaves out the rest of it. */
  isGone = false;
  /** The message around it at the last depth that was a power of two. A cycle meets it again (Brent). */
  readonly anchor: Visit;
  private readonly depth: number;
  /** The place of the outermost wrapper around it, or else its own. */
  private readonly outer: Place;
  private readonly controls: Controls;

  constructor(place: Place, { typeName, node, isWrapper, payload }: FoundMessage, controls: Controls) {
    const holder = place.owner as Visit | undefined;
    const wrapper = holder?.isWrapper ? holder : undefined;
    this.outer = wrapper ? wrapper.outer : place;
    this.typeName = typeName;
    this.node = node;
    this.parent = wrapper ? wrapper.parent : holder;
    this.field = this.outer.field;
    this.key = this.outer.key;
    this.variant = payload ?? (wrapper && place.field);
    this.skip = controls.skip;
    this.stop = controls.stop;
    this.place = place;
    this.value = place.value;
    this.isWrapper = isWrapper;
    this.isPayload = payload !== undefined;
    this.depth = holder ? holder.depth + 1 : 0;
    this.anchor = holder && (this.depth & (this.depth - 1)) !== 0 ? holder.anchor : this;
    this.controls = controls;
  }

  get path(): string {
    return pathTo(this.place);
  }

  get replace(): (node: unknown) => void {
    return (node) => this.controls.replace(this, node);
  }

  get remove(): () => void {
    return () => this.controls.remove(this);
  }

  get insertBefore(): (...nodes: unknown[]) => void {
    return (...nodes) => this.controls.insert(this, 'before', nodes);
  }

  get insertAfter(): (...nodes: unknown[]) => void {
    return (...nodes) => this.controls.insert(this, 'after', nodes);
  }

  /** Brings `key` up to date, as its list may have changed. */
  findKey(): void {
    if (typeof this.key === 'number' && this.outer.locate()) this.key = this.outer.key;
  }
}

/** The message that the walk finds in a place. */
export interface FoundMessage {
  readonly typeName: string;
  readonly node: unknown;
  readonly isWrapper: boolean;
  /** Its full name, if an `Any` holds it. */
  readonly payload?: string;
}
