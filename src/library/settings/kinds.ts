import { posix, resolve, sep } from 'node:path';
import { isObject } from '../../runtime/leaves.js';
import { describe } from '../../runtime/paths.js';
import { UsageError } from '../../support/errors.js';
import { quote, suggest } from '../../support/words.js';

/** Where a value was given. */
export interface Source {
  /** Names it in an error, such as `--emit` or `"corpora[0].type"`. */
  readonly place: string;
  /** The folder that its paths start from, if that is not the working one. */
  readonly folder?: string;
}

/** What a setting takes. */
export interface Kind<Value> {
  readonly jsonSchema: object;
  readonly choices?: readonly string[];
  /** Checks a value from JSON, and resolves its paths. */
  readonly read: (value: unknown, source: Source) => Value;
  /** The JSON that a flag's text stands for. A list's is added to when the flag repeats. */
  readonly fromText?: (text: string) => unknown;
}

function refuse({ place }: Source, expected: string, value: unknown, hint = ''): never {
  throw new UsageError(`${place} takes ${expected}, not ${describe(value)}.${hint}`);
}

export const boolean: Kind<boolean> = {
  jsonSchema: { type: 'boolean' },
  read: (value, source) => (typeof value === 'boolean' ? value : refuse(source, 'true or false', value)),
  fromText: (given) => (given === 'true' || given === 'false' ? given === 'true' : given),
};

export const count: Kind<number> = {
  jsonSchema: { type: 'integer', minimum: 1 },
  read: (value, source) =>
    typeof value === 'number' && Number.isSafeInteger(value) && value >= 1
      ? value
      : refuse(source, 'a whole number from 1', value),
  fromText: (given) => (/^\d+$/.test(given) ? Number(given) : given),
};

export const percentage: Kind<number> = {
  jsonSchema: { type: 'number', minimum: 0, maximum: 100 },
  read: (value, source) =>
    typeof value === 'number' && value >= 0 && value <= 100
      ? value
      : refuse(source, 'a number from 0 to 100', value),
  fromText: (given) => (/^\d*\.?\d+%?$/.test(given) ? parseFloat(given) : given),
};

export const folds: Kind<number | 'paths'> = {
  jsonSchema: { anyOf: [{ type: 'integer', minimum: 2 }, { const: 'paths' }] },
  read: (value, source) =>
    value === 'paths' || (typeof value === 'number' && Number.isSafeInteger(value) && value >= 2)
      ? value
      : refuse(source, 'a whole number from 2, or "paths"', value),
  fromText: count.fromText,
};

export const text: Kind<string> = {
  jsonSchema: { type: 'string', minLength: 1 },
  read: (value, source) =>
    typeof value === 'string' && value !== '' ? value : refuse(source, 'some text', value),
};

export const scalar: Kind<string | number | boolean> = {
  jsonSchema: { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }] },
  read: (value, source) =>
    typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
      ? value
      : refuse(source, 'text, a number, true or false', value),
};

export const path: Kind<string> = {
  jsonSchema: text.jsonSchema,
  read(value, source) {
    const given = typeof value === 'string' && value !== '' ? value : refuse(source, 'a path', value);
    return source.folder === undefined || given === '-' ? given : resolve(source.folder, given);
  },
};

/** A package's name, or a path that starts with a dot. */
export const moduleName: Kind<string> = {
  jsonSchema: text.jsonSchema,
  read: (value, source) =>
    (typeof value === 'string' && value.startsWith('.') ? path : text).read(value, source),
};

export function choice<const Choice extends string>(choices: readonly Choice[]): Kind<Choice> {
  const expected = `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
  return {
    jsonSchema: { enum: choices },
    choices,
    read: (value, source) =>
      choices.find((each) => each === value) ??
      refuse(source, expected, value, typeof value === 'string' ? suggest(value, choices) : ''),
  };
}

/** One item stands for a list of it. On the command line commas part the items, unless they are paths. */
export function listOf<Item>(item: Kind<Item>): Kind<readonly Item[]> {
  return {
    jsonSchema: { anyOf: [{ type: 'array', items: item.jsonSchema }, item.jsonSchema] },
    choices: item.choices,
    read: (value, source) => [value].flat().map((each) => item.read(each, source)),
    fromText: (given) => (Object.is(item, path) ? [given] : given.split(',').map((part) => part.trim())),
  };
}

/** Texts in which a comma is no separator. */
export const texts: Kind<readonly string[]> = { ...listOf(text), fromText: (given) => [given] };

/** Globs, in which a comma is no separator. Those with a slash also match from the config's folder. */
export const globs: Kind<readonly string[]> = {
  ...listOf(path),
  read(value, source) {
    const given = listOf(text).read(value, source);
    if (source.folder === undefined) return given;
    const folder = resolve(source.folder)
      .replaceAll(sep, '/')
      .replace(/[*?[\]{}()|]/g, '\\$&');
    return given.flatMap((glob) => {
      if (/^\.\.?\//.test(glob)) return [posix.join(folder, glob)];
      return /^[^/].*\/./.test(glob) ? [glob, posix.join(folder, glob)] : [glob];
    });
  },
};

export function mapOf<Item>(item: Kind<Item>): Kind<Readonly<Record<string, Item>>> {
  return {
    jsonSchema: { type: 'object', additionalProperties: item.jsonSchema },
    read(value, source) {
      const entries = Object.entries(isObject(value) ? value : refuse(source, 'an object', value));
      const inner = (key: string) => ({ ...source, place: `${quote(key)} in ${source.place}` });
      return Object.fromEntries(entries.map(([key, each]) => [key, item.read(each, inner(key))]));
    },
  };
}

export type Keys = { readonly [key: string]: { readonly kind: Kind<unknown>; readonly help: string } };

export type ValuesOf<Declared extends Keys> = {
  readonly [Key in keyof Declared]?: ReturnType<Declared[Key]['kind']['read']>;
};

/** An object with these keys and no others. One that starts with `$`, such as `$comment`, is passed over. */
export function objectOf<Declared extends Keys>(keys: Declared): Kind<ValuesOf<Declared>> {
  const properties = Object.entries(keys).map(
    ([key, { kind, help }]) => [key, { description: help, ...kind.jsonSchema }] as const,
  );
  return {
    jsonSchema: {
      type: 'object',
      properties: Object.fromEntries(properties),
      patternProperties: { '^\\$': {} },
      additionalProperties: false,
    },
    read(value, source) {
      const entries = Object.entries(isObject(value) ? value : refuse(source, 'an object', value));
      const given = entries.filter(([key, each]) => !key.startsWith('$') && each !== undefined);
      const read = given.map(([key, each]) => {
        const declared = Object.hasOwn(keys, key) ? keys[key] : undefined;
        if (declared)
          return [key, declared.kind.read(each, { ...source, place: `${quote(key)} in ${source.place}` })];
        throw new UsageError(
          `Unknown setting ${quote(key)} in ${source.place}.${suggest(key, Object.keys(keys))}`,
        );
      });
      return Object.fromEntries(read) as ValuesOf<Declared>;
    },
  };
}
