import { byteLength } from './positions.js';

/** Postgres cuts a longer name short. */
const MAX_NAME_BYTES = 63;

export function canBeName(text: string): boolean {
  return text !== '' && byteLength(text) <= MAX_NAME_BYTES;
}

export function quotedName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** With `E`, a backslash is read the same whatever `standard_conforming_strings` is. */
export function quotedString(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes('\\') ? `E${quoted.replaceAll('\\', '\\\\')}` : quoted;
}

/** Between this delimiter, or another if the text would end it early. */
export function dollarQuoted(text: string, preferred: string): string {
  let delimiter = preferred;
  for (let n = 1; (text + delimiter).indexOf(delimiter) < text.length; n++) delimiter = `$body${n}$`;
  return delimiter + text + delimiter;
}
