import { PROFILE_MARK } from '../corpus/model.js';
import { isObject } from '../runtime/leaves.js';
import { InputError } from '../support/errors.js';
import { quote, sortedByKey } from '../support/words.js';
import { FLAT_SECTIONS, ProfileSum, TABLE_SECTIONS, type Counts, type Profile } from './model.js';

const VERSION = 1;

/** The text of a profile file: sorted, with a count to a line, so that it diffs well. */
export function formatProfile(profile: Profile): string {
  const counts = (each: Counts, indent: string) => formatObject(sortedByKey(each), indent, String);
  const sections = new Map([[PROFILE_MARK, String(VERSION)]]);
  for (const name of FLAT_SECTIONS) sections.set(name, counts(profile[name], '  '));
  for (const name of TABLE_SECTIONS)
    sections.set(name, formatObject(sortedByKey(profile[name]), '  ', counts));
  return `${formatObject([...sections], '', String)}\n`;
}

function formatObject<T>(
  entries: [string, T][],
  indent: string,
  format: (value: T, indent: string) => string,
) {
  if (entries.length === 0) return '{}';
  const inner = `${indent}  `;
  const lines = entries.map(([key, value]) => `${inner}${JSON.stringify(key)}: ${format(value, inner)}`);
  return `{\n${lines.join(',\n')}\n${indent}}`;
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
export function profileFromJson(json: unknown, file: string): Profile {
  if (!isObject(json) || !isProfileJson(json)) {
    throw new InputError(`${file}: this is not a profile. "protonarrow infer" writes one.`);
  }
  const damaged = (cause: string) => damagedProfile(file, cause);

  const version = json[PROFILE_MARK];
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      `${file}: the profile has format version ${version}, which is newer than this protonarrow reads (${VERSION}). Upgrade protonarrow.`,
    );
  }
  if (version !== VERSION) throw damaged('its format version is unknown');
  const known: readonly string[] = [PROFILE_MARK, ...FLAT_SECTIONS, ...TABLE_SECTIONS];
  const stranger = Object.keys(json).find((key) => !known.includes(key));
  if (stranger !== undefined) throw damaged(`it has an unknown section ${quote(stranger)}`);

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
  return profile;
}
