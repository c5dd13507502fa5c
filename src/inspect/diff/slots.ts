import { schemaWidth } from '../../narrow/figures.js';
import type { Family, SlotType } from '../../narrow/types.js';
import { UNSET } from '../../profile/profile.js';
import type { Message } from '../../schema/schema.js';
import type { Union } from '../../shape/shape.js';
import { isWide } from '../../shape/reading.js';
import { remember } from '../../support/remember.js';
import { compareText, counted, grouped } from '../../support/words.js';
import type { ModelView } from '../view.js';
import { resized, type Change, type Direction } from './change.js';

/** The slots that gained or lost variants for one reason to do with a family. */
interface Group {
  readonly kind: Direction;
  readonly name: string;
  readonly message: Message;
  /** Whether the slots joined or left the family. Otherwise the family itself changed. */
  readonly hasMoved: boolean;
  readonly variants: Set<string>;
  readonly slots: Set<string>;
}

/** The slots that widened or narrowed. What a family brought is said once, for the family. */
export class SlotChanges {
  readonly #groups = new Map<string, Group>();

  constructor(
    private readonly before: ModelView,
    private readonly after: ModelView,
    private readonly successors: ReadonlyMap<Family, Family>,
  ) {
    for (const [old, now] of successors) {
      for (const name of now.variants)
        if (!old.variants.has(name)) this.#group('widened', now, false).variants.add(name);
      for (const name of old.variants)
        if (!now.variants.has(name)) this.#group('narrowed', old, false).variants.add(name);
    }
  }

  /** The changes that are the slot's own. In a case or a holder all are, as a family's slots are listed by name alone. */
  compare(before: Union | undefined, after: Union, context = ''): Change[] {
    const pair = [before, after];
    const [old, now] = pair.map((union) => (union && !isWide(union) ? union : undefined));
    const narrowed = now ?? old;
    if (!narrowed?.slot) return [];
    // Where only one side has a slot for each holder of a container, that one tells the holders apart.
    const name = this.after.labels.slot(
      (pair.find((union) => union?.slot?.via.length) ?? narrowed).slot as SlotType,
    );
    if (old && now) {
      const [was, is] = [old.slot?.family, now.slot?.family];
      const hasMoved = !was || !is || this.successors.get(was) !== is;
      const isOwn = context !== '' && hasMoved;
      return [
        ...this.#surplus('widened', name, now, old, isOwn ? undefined : hasMoved),
        ...this.#surplus('narrowed', name, old, now, isOwn ? undefined : hasMoved),
      ];
    }
    const [width, most] = [namesIn(narrowed).length, schemaWidth(this.after.model, narrowed.slot)];
    if (width >= most && narrowed.of !== 'any') return [];
    const [some, all] = [counted(width, 'variant'), `the schema's ${grouped(most)}`];
    return [
      now
        ? resized('narrowed', name, `from ${all} to ${some}`)
        : resized('widened', name, `from ${some} to ${all}`),
    ];
  }

  ofFamilies(): Change[] {
    return [...this.#groups.values()].map(({ kind, name, message, hasMoved, ...group }) => {
      const verb = kind === 'widened' ? 'joined' : 'left';
      const [variants, slots] = [this.#labelled(message, group.variants), [...group.slots]];
      const [only, ...others] = slots;
      if (hasMoved && only && others.length === 0)
        return { ...resized(kind, only, `${verb} the family ${name}`), variants };
      const count = counted(slots.length, 'slot');
      const detail = hasMoved
        ? `${count} ${verb} the family`
        : only
          ? `the family, and with it ${count}`
          : 'the family alone';
      return { ...resized(kind, name, detail), variants, slots };
    });
  }

  /** The variants that `union` has and `other` lacks. Those of its family are noted there, unless `hasMoved` is left open. */
  #surplus(
    kind: Direction,
    label: string,
    union: Union,
    other: Union,
    hasMoved: boolean | undefined,
  ): Change[] {
    const family = hasMoved === undefined ? undefined : union.slot?.family;
    const others = new Set(namesIn(other));
    const surplus = namesIn(union).filter((name) => !others.has(name));
    const shared = surplus.filter((name) => family?.variants.has(name));
    const rest = surplus.filter((name) => !shared.includes(name));
    const own =
      rest.length > 0 ? [{ ...resized(kind, label, ''), variants: this.#labelled(union.message, rest) }] : [];
    if (!family || shared.length === 0) return own;
    const group = this.#group(kind, family, hasMoved === true);
    for (const name of shared) group.variants.add(name);
    group.slots.add(label);
    return own;
  }

  #group(kind: Direction, family: Family, hasMoved: boolean): Group {
    const current = kind === 'widened' ? family : this.successors.get(family);
    const name = current ? this.after.familyName(current) : this.before.familyName(family);
    const { message } = family;
    return remember(this.#groups, `${kind} ${name} ${hasMoved}`, (): Group => ({
      kind,
      name,
      message,
      hasMoved,
      variants: new Set(),
      slots: new Set(),
    }));
  }

  #labelled(message: Message, names: Iterable<string>): string[] {
    return [...names].map((name) => this.after.labels.variant(message, name)).sort(compareText);
  }
}

function namesIn({ variants = [], unset }: Union): string[] {
  return [...variants.map(({ name }) => name), ...(unset ? [UNSET] : [])];
}
