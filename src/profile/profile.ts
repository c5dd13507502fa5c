import { NAME_STYLES, type NameStyle } from '../runtime/enum-styles.js';
import { UsageError } from '../support/errors.js';
import { remember } from '../support/remember.js';
import { ContextSum, forgetManyInHolders, type ContextTree } from './context-tree.js';
import { increase, type Counts } from './counts.js';

export { addAll, increase, total, type Counts } from './counts.js';

/** Counts by name, for each of many places. */
export type CountTable = ReadonlyMap<string, Counts>;

/** What was counted in a corpus. Every key is a name that the schema declares or a recorded tag's value, and no count is zero. */
export interface Profile {
  /** Whole messages, by root type. */
  readonly roots: Counts;
  /** Instances of each message, at any depth. */
  readonly messages: Counts;
  /** For each field, its `FIELD_COUNTS`. */
  readonly fields: CountTable;
  /** For each enum field, its values. */
  readonly enumValues: CountTable;
  /** For each slot, its variants: a member's name, a payload's full name, or `UNSET`. */
  readonly slots: CountTable;
  /** The counts by context. */
  readonly contexts?: ContextTree;
  /** The same for each source, if any has a name. They add up to the counts above. */
  readonly sources?: ReadonlyMap<string, Profile>;
  /** How many of `roots` were counted in format 1 or 2, which lack some counts. */
  readonly olderRoots?: number;
}

export { UNSET } from '../runtime/variants.js';

/**
 * `present` and `null` count messages, and `protoKey` how many of those used the proto name as the key.
 * The rest count values by their spelling. `otherPrefix` is an `Any` with a type URL of its writer's own,
 * and `barePrefix` the part of those whose URL is a slash and the name. `empty` is a `""`, `[]` or `{}` that
 * canonical JSON would leave out. `unlisted` is a string that the field's annotation does not list.
 */
export const FIELD_COUNTS = [
  'present',
  'null',
  'protoKey',
  'number',
  'string',
  'nonFinite',
  'otherPrefix',
  'barePrefix',
  'empty',
  'unlisted',
  ...NAME_STYLES.map(styleCount),
] as const;

/** The part of an enum field's `string` count that was in this style. Names as declared have no count of their own. */
export function styleCount(style: NameStyle): `style ${NameStyle}` {
  return `style ${style}`;
}

/** The count of a string that the field's annotation lists. That is the schema's text, so no data gets in. */
export function listedCount(text: string): `=${string}` {
  return `=${text}`;
}

export type FieldCount = (typeof FIELD_COUNTS)[number] | `=${string}`;

/** The source of the messages that were counted without one. */
export const UNNAMED = '';

export const MOST_SOURCES = 100;

export const FLAT_SECTIONS = ['roots', 'messages'] as const;
export const TABLE_SECTIONS = ['fields', 'enumValues', 'slots'] as const;

/** A profile that is still being added to. */
export class ProfileSum implements Profile {
  readonly roots = new Map<string, number>();
  readonly messages = new Map<string, number>();
  readonly fields = new Map<string, Map<string, number>>();
  readonly enumValues = new Map<string, Map<string, number>>();
  readonly slots = new Map<string, Map<string, number>>();
  readonly contexts = new Map<string, ContextSum>();
  readonly sources = new Map<string, ProfileSum>();
  olderRoots = 0;

  context(message: string): ContextSum {
    return remember(this.contexts, message, () => new ContextSum());
  }

  add(section: (typeof FLAT_SECTIONS)[number], name: string, count: number): void {
    if (count !== 0) increase(this[section], name, count);
  }

  addAt(section: (typeof TABLE_SECTIONS)[number], id: string, name: string, count: number): void {
    if (count === 0) return;
    const counts = remember(this[section], id, () => new Map<string, number>());
    increase(counts, name, count);
  }

  /** `source` names the messages of `other`, unless it has sources of its own. */
  addProfile(other: Profile, source = UNNAMED): void {
    const parts = other.sources?.size
      ? other.sources
      : new Map(other.roots.size > 0 ? [[source, other]] : []);
    const isFirstName = this.sources.size === 0 && [...parts.keys()].some((name) => name !== UNNAMED);
    if (isFirstName && this.roots.size > 0) this.#source(UNNAMED).#addCounts(this);
    if (isFirstName || this.sources.size > 0)
      parts.forEach((part, name) => this.#source(name).#addCounts(part));
    this.#addCounts(other);
  }

  #source(name: string): ProfileSum {
    const sum = remember(this.sources, name, () => new ProfileSum());
    assertFewSources(this.sources.size);
    return sum;
  }

  /** The counts that every command reads. The contexts are left for later. */
  addSections(other: Profile): void {
    this.olderRoots += other.olderRoots ?? 0;
    for (const section of FLAT_SECTIONS) {
      for (const [name, count] of other[section]) this.add(section, name, count);
    }
    for (const section of TABLE_SECTIONS) {
      for (const [id, counts] of other[section]) {
        for (const [name, count] of counts) this.addAt(section, id, name, count);
      }
    }
  }

  #addCounts(other: Profile): void {
    this.addSections(other);
    for (const [message, context] of other.contexts ?? []) this.context(message).add(context);
    forgetManyInHolders(this.contexts);
  }
}

export function assertFewSources(count: number): void {
  if (count <= MOST_SOURCES) return;
  throw new UsageError(
    `There are more than ${MOST_SOURCES} sources. A source is one producer of messages, not one file. ` +
      'Put the files of each in a folder and name the folders, or give entries of "corpora" the same "source".',
  );
}

/** Adds profiles up. The order makes no difference. */
export function mergeProfiles(profiles: Iterable<Profile>): Profile {
  const sum = new ProfileSum();
  for (const profile of profiles) sum.addProfile(profile);
  return sum;
}

/** A profile whose contexts are read when they are first asked for. Only strict types and sums need them. */
export function withLateContexts(profile: Profile, read: () => ContextTree | undefined): Profile {
  const { roots, messages, fields, enumValues, slots, sources, olderRoots } = profile;
  let contexts: ContextTree | undefined;
  return {
    roots,
    messages,
    fields,
    enumValues,
    slots,
    sources,
    olderRoots,
    get contexts() {
      return (contexts ??= read());
    },
  };
}
