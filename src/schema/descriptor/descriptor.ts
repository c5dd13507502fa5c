import { isObject } from '../../runtime/leaves.js';
import { describe } from '../../runtime/paths.js';
import { refusal } from '../declarations.js';

type IsOfType<T> = (value: unknown) => value is T;

const isText = (value: unknown) => typeof value === 'string';
const isFlag = (value: unknown) => typeof value === 'boolean';
// ProtoJSON allows a number in a string.
const isInteger = (value: unknown): value is number | string =>
  typeof value === 'string' ? /^-?\d+$/.test(value) : Number.isInteger(value);
const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** One message of `descriptor.proto`, from binary or from JSON. Nothing in it is trusted until it is read. */
export class Descriptor {
  /** Names its file in errors. */
  readonly path: string;
  readonly #fields: Readonly<Record<string, unknown>>;

  constructor(fields: Readonly<Record<string, unknown>>, path: string) {
    this.#fields = fields;
    this.path = path;
  }

  /** The same descriptor, under another name in errors. */
  at(path: string): Descriptor {
    return new Descriptor(this.#fields, path);
  }

  /** JSON may spell a key either way. A decoded message inherits a zero for each field that it lacks. */
  raw(key: string): unknown {
    const own = Object.hasOwn(this.#fields, key) ? key : snakeCase(key);
    return Object.hasOwn(this.#fields, own) ? (this.#fields[own] ?? undefined) : undefined;
  }

  text(key: string): string | undefined {
    return this.#one(key, isText);
  }

  integer(key: string): number | undefined {
    const value = this.#one(key, isInteger);
    return value === undefined ? undefined : Number(value);
  }

  flag(key: string): boolean {
    return this.#one(key, isFlag) ?? false;
  }

  /** The name of an enum's value, which may be given by number. */
  enumName(key: string, numbers: Readonly<Record<string, number>>): string | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    const name = Object.keys(numbers).find((each) => each === value || numbers[each] === value);
    if (name === undefined) throw refusal(this.path, undefined, `the ${key} ${describe(value)} is unknown.`);
    return name;
  }

  child(key: string): Descriptor | undefined {
    const fields = this.#one(key, isObject);
    return fields && new Descriptor(fields, this.path);
  }

  children(key: string): Descriptor[] {
    return this.#all(key, isObject).map((fields) => new Descriptor(fields, this.path));
  }

  texts(key: string): string[] {
    return this.#all(key, isText);
  }

  integers(key: string): number[] {
    return this.#all(key, isInteger).map(Number);
  }

  damaged(key: string, value: unknown): Error {
    const cause = value === undefined ? `"${key}" is missing` : `"${key}" cannot hold ${describe(value)}`;
    return refusal(this.path, undefined, `the descriptor is damaged: ${cause}.`);
  }

  #one<T>(key: string, isOfType: IsOfType<T>): T | undefined {
    const value = this.raw(key);
    if (value === undefined || isOfType(value)) return value;
    throw this.damaged(key, value);
  }

  #all<T>(key: string, isOfType: IsOfType<T>): T[] {
    const items = this.#one(key, isList) ?? [];
    if (items.every(isOfType)) return items;
    throw this.damaged(
      key,
      items.find((item) => !isOfType(item)),
    );
  }
}

const SNAKE_CASE = new Map<string, string>();

function snakeCase(key: string): string {
  let snake = SNAKE_CASE.get(key);
  if (!snake) SNAKE_CASE.set(key, (snake = key.replace(/[A-Z]/g, '_$&').toLowerCase()));
  return snake;
}
