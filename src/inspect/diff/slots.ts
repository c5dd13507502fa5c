import { schemaWidth } from '../../narrow/figures.js';
import type { Family, SlotType } from '../../narrow/model.js';
import type { Field, Message } from '../../schema/model.js';
import { remember } from '../../support/remember.js';
import { compareText, counted, grouped } from '../../support/words.js';
import type { Evidence } from '../evidence.js';
import { LESS, MORE, type Change } from './change.js';

/** A slot before and after. One that is missing is as wide as the schema. */
export type SlotPair = readonly [old: SlotType | undefined, now: SlotType | undefined];

type Direction = 'widened' | 'narrowed';

/** The slots that gained or lost variants for one reason to do with a family. */
interface Group {
  readonly kind: Direction;
  readonly name: string;
  readonly message: Message;
  /** Whether the slots joined or left the family. Otherwise the family itself changed. */
  readonly hasMoved: boolean;
  readonly variants: Set<string>;
  readonly slots: string[];
}

/** The slots that widened or narrowed. What a family brought is said once, for the family. */
export function slotChanges(
  before: Evidence,
  after: Evidence,
  pairs: readonly SlotPair[],
  successors: ReadonlyMap<Family, Family>,
): Change[] {
  const { labels } = after;
  const own: Change[] = [];
  const groups = new Map<string, Group>();
  const change = (kind: Direction, name: string, detail: string): Change => ({
    kind,
    name,
    detail,
    breaks: kind === 'widened' ? MORE : LESS,
  });
  const labelled = (message: Message, names: Iterable<string>) =>
    [...names].map((name) => labels.variant(message, name)).sort(compareText);

  function groupOf(kind: Direction, family: Family, hasMoved: boolean): Group {
    const current = kind === 'widened' ? family : successors.get(family);
    const name = current ? after.familyName(current) : before.familyName(family);
    const key = `${kind} ${name} ${hasMoved}`;
    const { message } = family;
    return remember(groups, key, (): Group => ({
      kind,
      name,
      message,
      hasMoved,
      variants: new Set(),
      slots: [],
    }));
  }

  /** Notes the variants that `slot` has and `other` lacks. */
  function noteSurplus(
    kind: Direction,
    label: string,
    [slot, other]: [SlotType, SlotType],
    hasMoved: boolean,
  ): void {
    const { site, family } = slot;
    const others = new Set(other.variants.map(({ name }) => name));
    const surplus = slot.variants.map(({ name }) => name).filter((name) => !others.has(name));
    const shared = surplus.filter((name) => family?.variants.has(name));
    const rest = surplus.filter((name) => !shared.includes(name));
    if (rest.length > 0) own.push({ ...change(kind, label, ''), variants: labelled(site.message, rest) });
    if (!family || shared.length === 0) return;
    const group = groupOf(kind, family, hasMoved);
    for (const name of shared) group.variants.add(name);
    group.slots.push(label);
  }

  function compare(pair: SlotPair): void {
    const [old, now] = pair.map((slot) => (slot?.wide ? undefined : slot));
    const narrowed = now ?? old;
    if (!narrowed) return;
    // Where only one side has a slot for each holder of a container, that one tells the holders apart.
    const name = labels.site((pair.find((slot) => slot?.site.via.length) ?? narrowed).site);
    const width = schemaWidth(after.model, narrowed);
    if (old && now) {
      const hasMoved = !old.family || !now.family || successors.get(old.family) !== now.family;
      noteSurplus('widened', name, [now, old], hasMoved);
      noteSurplus('narrowed', name, [old, now], hasMoved);
    } else if (narrowed.variants.length < width || narrowed.site.kind === 'any') {
      const [some, all] = [counted(narrowed.variants.length, 'variant'), `the schema's ${grouped(width)}`];
      own.push(
        now
          ? change('narrowed', name, `from ${all} to ${some}`)
          : change('widened', name, `from ${some} to ${all}`),
      );
    }
    for (const { member } of narrowed.variants) {
      const [was, is] = [old, now].map((slot) => slot?.variants.find((variant) => variant.member === member));
      if (!member || (old && !was)) continue;
      slotPairs(before, after, member, [was?.items, is?.items]).forEach(compare);
    }
  }

  for (const [old, now] of successors) {
    for (const name of now.variants)
      if (!old.variants.has(name)) groupOf('widened', now, false).variants.add(name);
    for (const name of old.variants)
      if (!now.variants.has(name)) groupOf('narrowed', old, false).variants.add(name);
  }
  pairs.forEach(compare);

  const ofFamilies = [...groups.values()].map(({ kind, name, message, hasMoved, variants, slots }) => {
    const verb = kind === 'widened' ? 'joined' : 'left';
    const names = { variants: labelled(message, variants) };
    const [only, ...others] = slots;
    if (hasMoved && only && others.length === 0)
      return { ...change(kind, only, `${verb} the family ${name}`), ...names };
    const count = counted(slots.length, 'slot');
    const detail = hasMoved
      ? `${count} ${verb} the family`
      : only
        ? `the family, and with it ${count}`
        : 'the family alone';
    return { ...change(kind, name, detail), ...names, slots };
  });
  return [...ofFamilies, ...own];
}

/** What to compare for a field. A container with no slot for this holder falls back on the one that all share. */
export function slotPairs(
  before: Evidence,
  after: Evidence,
  { type }: Field,
  [old, now]: SlotPair,
): SlotPair[] {
  return old || now ? [[old ?? before.sharedItems(type), now ?? after.sharedItems(type)]] : [];
}
