import { PROFILE_MARK } from '../corpus/corpus.js';
import { isObject } from '../runtime/leaves.js';
import { InputError } from '../support/errors.js';
import { printable, quote } from '../support/words.js';
import { contextsFromJson, formatContexts } from './context-format.js';
import { sideBySide } from './context-tree.js';
import { formatLines } from './layout.js';
import { olderVersionOf, upgraded } from './older-formats.js';
import {
  FLAT_SECTIONS,
  mergeProfiles,
  ProfileSum,
  TABLE_SECTIONS,
  UNNAMED,
  withLateContexts,
} from './profile.js';
import type { Counts, Profile } from './profile.js';

const VERSION = 3;
const INDENT = '  ';
const SECTIONS = ['olderRoots', ...FLAT_SECTIONS, ...TABLE_SECTIONS, 'contexts'];

type Section = readonly [name: string, text: string | number];

/**
 * The text of a profile file: sorted, with a count or a context to a line, so that it diffs well. The messages
 * with no source come first, and then each source. Their sum is not written.
 */
export function formatProfile(profile: Profile): string {
  const version = olderVersionOf(profile) ?? VERSION;
  const named = new Map(
    [...(profile.sources ?? [])].map(([name, part]) => [name, withinLimits(part, profile)]),
  );
  const unnamed = named.size === 0 ? profile : (named.get(UNNAMED) ?? new ProfileSum());
  named.delete(UNNAMED);
  const sections: Section[] = [[PROFILE_MARK, version], ...sectionsOf(unnamed, version, INDENT)];
  const source = (part: Profile, indent: string) =>
    joined(sectionsOf(part, version, indent + INDENT), indent);
  if (named.size > 0) sections.push(['sources', formatLines(named, INDENT, source)]);
  return printable(`${joined(sections, '')}\n`);
}

function sectionsOf(profile: Profile, version: number, indent: string): Section[] {
  const counts = (each: Counts, inner: string) => formatLines(each, inner, (count) => String(count));
  const { olderRoots, contexts = new Map() } = profile;
  return [
    ...(olderRoots && version === VERSION ? [['olderRoots', olderRoots] as const] : []),
    ...FLAT_SECTIONS.map((name): Section => [name, counts(profile[name], indent)]),
    ...TABLE_SECTIONS.map((name): Section => [name, formatLines(profile[name], indent, counts)]),
    ...(version > 1 ? [['contexts', formatContexts(contexts, indent)] as const] : []),
  ];
}

function joined(sections: readonly Section[], indent: string): string {
  return `{\n${sections.map(([name, text]) => `${indent}${INDENT}"${name}": ${text}`).join(',\n')}\n${indent}}`;
}

/** A tag that has too many values in all sources together keeps none in any. */
function withinLimits(source: Profile, all: Profile): Profile {
  const copy = new ProfileSum();
  copy.addProfile(source);
  sideBySide(copy.contexts, all.contexts, ({ splits }, sum) => {
    for (const [name, split] of splits) if (!sum.splits.get(name)?.parts) split.parts = undefined;
  });
  return copy;
}

export function isProfileJson(json: unknown): boolean {
  return isObject(json) && json[PROFILE_MARK] !== undefined;
}

export function damagedProfile(file: string, cause: string): InputError {
  return new InputError(
    `${file}: the profile is damaged: ${cause}. Restore it, or run "protonarrow infer" again.`,
  );
}

/** Reads a profile from its parsed JSON. `file` names it in errors. */
export function profileFromJson(given: unknown, file: string): Profile {
  if (!isObject(given) || !isProfileJson(given)) {
    throw new InputError(`${file}: this is not a profile. "protonarrow infer" writes one.`);
  }
  const damaged = (cause: string) => damagedProfile(file, cause);

  const version = given[PROFILE_MARK];
  const json = upgraded(given, version);
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      `${file}: the profile has format version ${version}, which is newer than this protonarrow reads (${VERSION}). Upgrade protonarrow.`,
    );
  }
  if (version !== 1 && version !== 2 && version !== VERSION) throw damaged('its format version is unknown');
  const { sources = {}, ...own } = json;
  delete own[PROFILE_MARK];
  if (!isObject(sources)) throw damaged('"sources" is not an object');
  const unnamed = partFromJson(own, damaged);
  const parts = new Map(Object.entries(sources).map(([name, part]) => [name, partFromJson(part, damaged)]));
  if (parts.size === 0) return unnamed;
  if (parts.has(UNNAMED)) throw damaged('a source has no name');
  if (unnamed.roots.size > 0) parts.set(UNNAMED, unnamed);

  const sum = new ProfileSum();
  for (const part of parts.values()) sum.addSections(part);
  return withLateContexts({ ...sum, sources: parts }, () => mergeProfiles(parts.values()).contexts);
}

function partFromJson(json: unknown, damaged: (cause: string) => Error): Profile {
  if (!isObject(json)) throw damaged('a source is not an object');
  const unknown = Object.keys(json).find((key) => !SECTIONS.includes(key));
  if (unknown !== undefined) throw damaged(`it has an unknown section ${quote(unknown)}`);

  const entriesOf = (value: unknown, place: string) => {
    if (!isObject(value)) throw damaged(`${quote(place)} is missing or not an object`);
    return Object.entries(value);
  };
  const countOf = (value: unknown, name: string, place: string) => {
    if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) return value;
    throw damaged(`${quote(name)} in ${quote(place)} is not a count`);
  };

  const profile = new ProfileSum();
  for (const section of FLAT_SECTIONS) {
    for (const [name, count] of entriesOf(json[section], section)) {
      profile.add(section, name, countOf(count, name, section));
    }
  }
  for (const section of TABLE_SECTIONS) {
    for (const [id, counts] of entriesOf(json[section], section)) {
      for (const [name, count] of entriesOf(counts, id)) {
        profile.addAt(section, id, name, countOf(count, name, id));
      }
    }
  }
  profile.olderRoots = countOf(json.olderRoots ?? 0, 'olderRoots', 'the profile');
  entriesOf(json.contexts, 'contexts');
  return withLateContexts(profile, () => contextsFromJson(json.contexts, damaged));
}
