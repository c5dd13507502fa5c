import { compareText, quote, suggest } from '../../support/words.js';
import { type Literal, refusal, type Setting, type WithOptions } from '../declarations.js';
import { shortestFloat } from '../../runtime/float.js';
import { firstNameByNumber } from '../enum-names.js';
import { floatOf, integerOf, utf8 } from '../language.js';
import type { Field, Message, Options, OptionValue } from '../schema.js';
import type { Target } from './surroundings.js';
import type { Location, Symbols } from './symbols.js';

/** The standard options that are lists. Knowing them saves loading `descriptor.proto` for every schema. */
const STANDARD_LISTS = new Set(['targets', 'edition_defaults']);

interface Reading {
  readonly symbols: Symbols;
  readonly location: Location;
}

/** Reads a declaration's options. Standard ones are taken as written, and custom ones by their declared types. */
export function readOptions(
  declaration: WithOptions,
  target: Target,
  location: Location,
  symbols: Symbols,
): Options {
  return readMessage(
    declaration.options,
    undefined,
    { symbols, location },
    `google.protobuf.${target}Options`,
  );
}

/** `type` is missing for Google's own option messages. Their extensions are keyed `(name)`, others `[name]`. */
function readMessage(
  settings: readonly Setting[],
  type: Message | undefined,
  outer: Reading,
  host?: string,
): Options {
  const groups = new Map<string, { field: Field | undefined; literals: Literal[]; reading: Reading }>();
  for (const { name, value, place } of settings) {
    const reading = place ? { symbols: outer.symbols, location: { ...outer.location, place } } : outer;
    const field = fieldOf(name, type, type?.fullName ?? host, reading);
    const key = !field?.isExtension ? (field?.name ?? name) : type ? field.jsonName : `(${field.fullName})`;
    const group = groups.get(key) ?? { field, literals: [], reading };
    groups.set(key, group);
    for (const item of value.kind === 'list' ? value.items : [value]) group.literals.push(item);
  }
  return Object.fromEntries(
    [...groups]
      .filter(([, { literals }]) => literals.length > 0)
      .sort(([a], [b]) => compareText(a, b))
      .flatMap(([key, { field, literals, reading }]) => {
        const value = readField(key, field, literals, reading);
        // Such a zero is the same as no value, and a descriptor leaves it out.
        const isUnset = field?.presence === 'implicit' && Object.is(value, zeroOf(field.type));
        return isUnset ? [] : [[key, value]];
      }),
  );
}

function fieldOf(
  name: string,
  type: Message | undefined,
  host: string | undefined,
  reading: Reading,
): Field | undefined {
  const { symbols, location } = reading;
  if (name.includes('/')) return undefined;
  if (name.startsWith('[')) {
    const field = symbols.extension(name.slice(1, -1), location);
    if (host === undefined || field.parent.fullName === host) return field;
    throw refusal(
      location.file.path,
      location.place,
      `${field.fullName} extends ${field.parent.fullName}, not ${host}.`,
    );
  }
  if (!type) return undefined;
  const own = type.fields.filter(({ isExtension }) => !isExtension);
  const field =
    own.find((each) => each.name === name) ??
    own.find((each) => each.jsonName === name || (each.delimited && each.type.name === name));
  if (field) return field;
  const known = own.map((each) => each.name);
  throw refusal(
    location.file.path,
    location.place,
    `${type.fullName} has no field ${quote(name)}.${suggest(name, known)}`,
  );
}

function readField(
  key: string,
  field: Field | undefined,
  literals: readonly Literal[],
  reading: Reading,
): OptionValue {
  if (field?.cardinality === 'map') return readMap(field, literals, reading);
  const type = key.includes('/') ? reading.symbols.packed(key) : field?.type;
  if (field ? field.cardinality === 'list' : STANDARD_LISTS.has(key)) {
    return literals.map((literal) => readValue([literal], type, reading));
  }
  return readValue(literals, type, reading);
}

function readMap(field: Field, literals: readonly Literal[], reading: Reading): Options {
  const entries = literals.map((literal): [string, OptionValue] => {
    const part = (name: string) =>
      settingsOf([literal]).flatMap((each) => (each.name === name ? [each.value] : []));
    const key = readValue(part('key'), { kind: 'scalar', name: field.mapKey ?? 'string' }, reading);
    return [
      typeof key === 'string' ? key : JSON.stringify(key),
      readValue(part('value'), field.type, reading),
    ];
  });
  return Object.fromEntries(entries.sort(([a], [b]) => compareText(a, b)));
}

function settingsOf(literals: readonly Literal[]): Setting[] {
  return literals.flatMap((literal) => (literal.kind === 'message' ? literal.settings : []));
}

/** One value from all that set it: the parts of a message merge, and otherwise the last one counts. */
function readValue(
  literals: readonly Literal[],
  type: Field['type'] | undefined,
  reading: Reading,
): OptionValue {
  const last = literals.at(-1);
  if (last === undefined) return zeroOf(type);
  if (last.kind === 'message' && (type === undefined || type.kind === 'message')) {
    return readMessage(settingsOf(literals), type, reading);
  }
  if (last.kind === 'string') {
    return type?.name === 'bytes' ? Buffer.from(last.bytes).toString('base64') : utf8(last.bytes);
  }
  const value = last.kind === 'word' ? readWord(last.text, type) : undefined;
  if (value !== undefined) return value;
  const { file, place } = reading.location;
  throw refusal(file.path, place, `this is not a value of ${type?.name ?? 'the option'}.`);
}

function zeroOf(type: Field['type'] | undefined): OptionValue {
  if (type?.kind === 'enum') return type.values[0]?.name ?? 0;
  if (type?.kind !== 'scalar') return {};
  return type.name === 'bool' ? false : type.name === 'string' || type.name === 'bytes' ? '' : 0;
}

function readWord(text: string, type: Field['type'] | undefined): OptionValue | undefined {
  if (type === undefined) return text === 'true' || (text !== 'false' && (readInteger(text) ?? text));
  if (type.kind === 'enum') {
    const number = readInteger(text);
    const value = type.values.find((each) => each.name === text || each.number === number);
    // A binary descriptor cannot tell aliases apart, so the first name stands for all.
    return value ? firstNameByNumber(type).get(value.number) : number;
  }
  if (type.kind === 'message' || type.name === 'string' || type.name === 'bytes') return undefined;
  if (type.name === 'bool')
    return /^(t|[tT]rue|1)$/.test(text) || (/^(f|[fF]alse|0)$/.test(text) ? false : undefined);
  if (type.name !== 'float' && type.name !== 'double') return readInteger(text);
  const number = floatOf(text);
  const rounded = number !== undefined && type.name === 'float' ? shortestFloat(number) : number;
  return rounded === undefined || Number.isFinite(rounded) ? rounded : String(rounded);
}

/** A number where that is exact, and decimal digits where it is not. */
function readInteger(text: string): number | string | undefined {
  const integer = integerOf(text);
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer?.toString();
}
