import { Checks } from '../guards/checks.js';
import type { Table } from '../guards/table.js';
import { own } from '../own.js';
import { UNSET } from '../variants.js';
import { objectsIn } from './change.js';
import { Editor } from './edits.js';
import { Family } from './families.js';
import { ALL, checkedNames, hooksOf, type Hooks } from './hooks.js';
import { layoutOf, type Layout } from './layout.js';
import { messageIn, placesIn, wideName } from './messages.js';
import { Place, placesOf, type Dictionary } from './place.js';
import { Visit, type Controls } from './visit.js';
import type { Walk } from './visitor.js';

export function createWalk<Types, Visitor extends object>(
  layout: Layout,
  table: Table,
): Walk<Types, Visitor> {
  const checks = new Checks(table);
  return (typeName, value, visitor) => new Walker(layout, checks, visitor).run(typeName, value);
}

type Task =
  /** `kept` is set inside a replacement. It has the objects of the old value: only they are visited. */
  | { readonly enter: Place; readonly kept: ReadonlySet<unknown> | undefined }
  | { readonly leave: Visit; readonly hooks: Hooks };

class Walker implements Controls {
  private readonly layout: Layout;
  private readonly editor: Editor;
  private readonly visitor: object;
  private readonly visitsAll: boolean;
  private readonly families: readonly Family[];
  private readonly tasks: Task[] = [];
  /** The visit whose hook is running. */
  private current: Visit | undefined = undefined;
  /** The place of the current visit or of its wrapper, if a hook has just put another value there. */
  private replaced: Place | undefined = undefined;
  private isSkipped = false;
  private isStopped = false;

  constructor(layout: Layout, checks: Checks, visitor: object) {
    this.layout = layout;
    this.editor = new Editor(layout, checks);
    this.visitor = visitor;
    const names = checkedNames(layout, visitor);
    this.visitsAll = names.includes(ALL);
    this.families = names
      .filter((name) => own(layout.types, name)?.kind === 'family')
      .map((name) => new Family(checks, name));
  }

  readonly skip = (): void => void (this.isSkipped = true);
  readonly stop = (): void => void (this.isStopped = true);

  replace(visit: Visit, node: unknown): void {
    const place = this.editor.replace(visit, node);
    this.abandon(place);
    if (visit === this.current) this.replaced = place;
  }

  remove(visit: Visit): void {
    this.abandon(this.editor.remove(visit));
  }

  insert(visit: Visit, side: 'before' | 'after', nodes: readonly unknown[]): void {
    this.editor.insert(visit, side, nodes);
    visit.findKey();
  }

  run(typeName: string, value: unknown): void {
    const isList = layoutOf(this.layout, typeName).kind !== 'leaf' && Array.isArray(value);
    this.queue(isList ? placesOf(value, typeName) : [new Place(value, typeName)], undefined);
    for (let task = this.tasks.pop(); task && !this.isStopped; task = this.tasks.pop()) {
      if ('enter' in task) this.enter(task.enter, task.kept);
      else {
        (this.current = task.leave).findKey();
        task.hooks.leave?.(task.leave.node, task.leave);
      }
    }
    this.current = undefined;
  }

  private enter(place: Place, kept: ReadonlySet<unknown> | undefined): void {
    const holder = place.owner as Visit | undefined;
    const met = holder?.isGone ? undefined : messageIn(this.layout, place);
    if (!met) return;
    const { node, typeName } = met;
    if (holder && node === holder.anchor.node && typeName === holder.anchor.typeName) {
      throw new TypeError(`A ${typeName} holds itself.`);
    }
    const visit = new Visit(place, met, this);
    const isNew = kept !== undefined && !kept.has(place.value);
    this.isSkipped = false;
    const replaced = isNew ? undefined : this.call(visit);
    if (this.isSkipped) return;
    if (replaced && !replaced.isRemoved) this.queue([replaced], objectsIn(node));
    else if (!visit.isGone) this.queue(placesIn(this.layout, visit), isNew ? kept : undefined);
  }

  /** Calls the hooks for entering a message, the widest first. Gives the place that one of them filled anew. */
  private call(visit: Visit): Place | undefined {
    this.current = visit;
    this.replaced = undefined;
    if (this.visitsAll) this.callOne(ALL, visit);
    for (const family of this.families) {
      const isOfType = layoutOf(this.layout, family.name).narrows === wideName(this.layout, visit.place);
      if (isOfType && family.has(visit.place, variantOf(visit))) this.callOne(family.name, visit);
    }
    this.callOne(visit.typeName, visit);
    return this.replaced;
  }

  private callOne(name: string, visit: Visit): void {
    const hooks = hooksOf(this.visitor, name);
    if (!hooks || visit.isGone || this.isStopped) return;
    visit.findKey();
    hooks.enter?.(visit.node, visit);
    if (hooks.leave) this.tasks.push({ leave: visit, hooks });
  }

  private queue(places: readonly Place[], kept: ReadonlySet<unknown> | undefined): void {
    for (let at = places.length - 1; at >= 0; at--) this.tasks.push({ enter: places[at] as Place, kept });
  }

  /** If the walk is inside what stood in a place, it leaves out the rest of that. */
  private abandon(place: Place): void {
    const inside: Visit[] = [];
    for (let at = this.current; at; at = at.place.owner as Visit | undefined) {
      inside.push(at);
      if (at.place === place) return inside.forEach((visit) => (visit.isGone = true));
    }
  }
}

function variantOf({ isPayload, variant, node }: Visit): string {
  if (isPayload) return variant as string;
  return (
    Object.entries(node as Dictionary).find(([, held]) => held !== undefined && held !== null)?.[0] ?? UNSET
  );
}
