import { PROFILE_MARK } from '../corpus/corpus.js';
import { isObject } from '../runtime/leaves.js';
import { InputError } from '../support/errors.js';
import { printable, quote } from '../support/words.js';
import { contextsFromJson, formatContexts } from './context-format.js';
import { fitsFormat1, upgraded } from './format-1.js';
import { formatLines } from './layout.js';
import { FLAT_SECTIONS, ProfileSum, TABLE_SECTIONS, withLateContexts } from './profile.js';
import type { Counts, Profile } from './profile.js';

const VERSION = 2;
const INDENT = '  ';

/** The text of a profile file: sorted, with a count or a context to a line, so that it diffs well. */
export function formatProfile(profile: Profile): string {
  const counts = (each: Counts, indent: string) => formatLines(each, indent, (count) => String(count));
  const version = fitsFormat1(profile) ? 1 : VERSION;
  const sections = [
    [PROFILE_MARK, version],
    ...FLAT_SECTIONS.map((name) => [name, counts(profile[name], INDENT)]),
    ...TABLE_SECTIONS.map((name) => [name, formatLines(profile[name], INDENT, counts)]),
  ];
  if (version > 1) sections.push(['contexts', formatContexts(profile.contexts ?? new Map(), INDENT)]);
  return printable(`{\n${sections.map(([name, text]) => `${INDENT}"${name}": ${text}`).join(',\n')}\n}\n`);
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
  if (version !== 1 && version !== VERSION) throw damaged('its format version is unknown');
  const known = [PROFILE_MARK, ...FLAT_SECTIONS, ...TABLE_SECTIONS, 'contexts'];
  const unknown = Object.keys(json).find((key) => !known.includes(key));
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
  entriesOf(json.contexts, 'contexts');
  return withLateContexts(profile, () => contextsFromJson(json.contexts, damaged));
}
