import { UsageError } from '../support/errors.js';
import { listed, quote, suggest } from '../support/words.js';
import type { Declared, Message, Schema } from './schema.js';

/** The declarations that a user may mean by `name`: the one of that full name, or all that end in it. */
export function matching<T extends Declared>(declared: ReadonlyMap<string, T>, name: string): T[] {
  const exact = declared.get(name.replace(/^\./, ''));
  return exact ? [exact] : [...declared.values()].filter(({ fullName }) => fullName.endsWith(`.${name}`));
}

/** Finds a declaration by its full name, or by a short one that is unambiguous. */
export function findDeclared<T extends Declared>(
  declared: ReadonlyMap<string, T>,
  name: string,
  noun: string,
): T {
  const matches = matching(declared, name);
  const [only] = matches;
  if (only === undefined) {
    const known = [...declared.values()].flatMap((each) => [each.name, each.fullName]);
    throw new UsageError(`The schema has no ${noun} ${quote(name)}.${suggest(name, known)}`);
  }
  if (matches.length > 1) {
    const names = listed(matches.map(({ fullName }) => fullName));
    throw new UsageError(`${quote(name)} could be any of ${names}. Give the full name.`);
  }
  return only;
}

export function findMessage(schema: Schema, name: string): Message {
  return findDeclared(schema.messages, name, 'message');
}
