import { quote, suggest } from '../../support/words.js';
import {
  type Declaration,
  type EnumDeclaration,
  type FileDeclaration,
  flag,
  type MessageDeclaration,
  refusal,
  refuseMissing,
  type TypeDeclaration,
} from '../declarations.js';
import { isIdentifier, MAX_FIELD_NUMBER, MAX_INT32 } from '../language.js';
import type { Field, Message, Options, Range } from '../schema.js';
import type { Location } from './symbols.js';

type Numbered = Declaration & { readonly number: number };

const FIELD_NUMBERS: Range = { from: 1, to: MAX_FIELD_NUMBER };
const KEPT_BY_PROTOBUF: Range = { from: 19_000, to: 19_999 };
const ENUM_NUMBERS: Range = { from: -MAX_INT32 - 1, to: MAX_INT32 };

function holds({ from, to }: Range, number: number): boolean {
  return from <= number && number <= to;
}

/** Refuses an import that is missing, or that leads back to the importing file. */
export function checkImports(files: ReadonlyMap<string, FileDeclaration>): void {
  refuseMissing(
    [...files.values()].flatMap((importer) =>
      importer.imports
        // Compilers may leave option imports out of a descriptor set.
        .filter(({ path, modifier }) => !files.has(path) && modifier !== 'option')
        .map((statement) => ({ importer, statement, advice: suggest(statement.path, files.keys()).trim() })),
    ),
  );
  const done = new Set<FileDeclaration>();
  for (const start of files.values()) {
    // A stack of our own, because a chain of imports can be longer than the call stack.
    const trail = [{ file: start, next: 0 }];
    const open = new Set([start]);
    for (let step = trail.at(-1); step; step = trail.at(-1)) {
      const { file } = step;
      const statement = done.has(file) ? undefined : file.imports[step.next++];
      if (!statement) {
        done.add(file);
        open.delete(file);
        trail.pop();
        continue;
      }
      const imported = files.get(statement.path);
      if (!imported) continue;
      if (open.has(imported)) {
        const names = trail.map((each) => each.file.name);
        const cycle = [...names.slice(names.indexOf(imported.name)), imported.name];
        throw refusal(file.path, statement.place, `the imports form a cycle: ${cycle.join(' -> ')}.`);
      }
      open.add(imported);
      trail.push({ file: imported, next: 0 });
    }
  }
}

export function checkPackage(file: FileDeclaration): void {
  if (file.package === '' || file.package.split('.').every(isIdentifier)) return;
  throw refusal(file.path, undefined, `${quote(file.package)} is not a valid package.`);
}

export function checkMessage(message: MessageDeclaration, file: FileDeclaration): void {
  checkNumbers(message, message.fields, FIELD_NUMBERS, file);
  for (const { name, number, place } of message.fields) {
    if (holds(KEPT_BY_PROTOBUF, number)) {
      throw refusal(
        file.path,
        place,
        `${quote(name)} has the number ${number}, but protobuf keeps 19000 to 19999.`,
      );
    }
    if (message.extensionRanges.some((range) => holds(range, number))) {
      throw refusal(
        file.path,
        place,
        `${quote(name)} has the number ${number}, which is kept for extensions.`,
      );
    }
  }
  const filled = new Set(message.fields.map(({ oneof }) => oneof));
  const empty = message.oneofs.find(({ name }) => !filled.has(name));
  if (empty) throw refusal(file.path, empty.place, `the oneof ${quote(empty.name)} has no fields.`);
}

export function checkEnum(enumeration: EnumDeclaration, isClosed: boolean, file: FileDeclaration): void {
  const [first] = enumeration.values;
  if (!first)
    throw refusal(file.path, enumeration.place, `the enum ${quote(enumeration.name)} has no values.`);
  if (!isClosed && first.number !== 0) {
    throw refusal(
      file.path,
      first.place,
      `${quote(first.name)} must be 0, as the first value of an open enum.`,
    );
  }
  checkNumbers(enumeration, enumeration.values, ENUM_NUMBERS, file);
  if (flag(enumeration, 'allow_alias')) return;
  const names = new Map<number, string>();
  for (const { name, number, place } of enumeration.values) {
    const other = names.get(number);
    if (other !== undefined) {
      const cause = `${quote(other)} and ${quote(name)} both have the number ${number}.`;
      throw refusal(file.path, place, `${cause} If that is meant, add "option allow_alias = true;".`);
    }
    names.set(number, name);
  }
}

function checkNumbers(
  type: TypeDeclaration,
  members: readonly Numbered[],
  allowed: Range,
  file: FileDeclaration,
): void {
  const { ranges, names } = type.reserved;
  const backwards = ranges.find(({ from, to }) => from > to);
  if (backwards) {
    const cause = `${quote(type.name)} reserves ${backwards.from} to ${backwards.to}, which runs backwards.`;
    throw refusal(file.path, type.place, cause);
  }
  for (const { name, number, place } of members) {
    if (!Number.isInteger(number) || !holds(allowed, number)) {
      const cause = `${quote(name)} has the number ${number}, which is not from ${allowed.from} to ${allowed.to}.`;
      throw refusal(file.path, place, cause);
    }
    if (ranges.some((range) => holds(range, number))) {
      throw refusal(file.path, place, `${quote(name)} has the number ${number}, which is reserved.`);
    }
    if (names.includes(name)) throw refusal(file.path, place, `the name ${quote(name)} is reserved.`);
  }
}

/** Refuses two fields, extensions included, that could not be told apart in JSON or on the wire. */
export function checkDistinct(message: Message, locations: ReadonlyMap<Field, Location>): void {
  const byNumber = new Map<number, Field>();
  const byJsonName = new Map<string, Field>();
  const clash = (other: Field, field: Field, what: string) => {
    const location = locations.get(field);
    const cause = `${other.fullName} and ${field.fullName} both have ${what}.`;
    return refusal(location?.file.path ?? message.file.name, location?.place, cause);
  };
  // Unrelated libraries often pick one number for their custom options, and protoc only warns of it.
  const holdsOptions = /^google\.protobuf\.\w+Options$/.test(message.fullName);
  for (const field of message.fields) {
    const sameNumber = byNumber.get(field.number);
    if (sameNumber && !(holdsOptions && locations.get(sameNumber)?.file !== locations.get(field)?.file)) {
      throw clash(sameNumber, field, `the number ${field.number}`);
    }
    const sameName = byJsonName.get(field.jsonName);
    if (sameName) throw clash(sameName, field, `the JSON name ${quote(field.jsonName)}`);
    byNumber.set(field.number, field);
    byJsonName.set(field.jsonName, field);
  }
}

/** Refuses the one option that changes a message's JSON in a way that the model cannot hold. */
export function checkOptions(options: Options, { file, place }: Location): void {
  if (options['(pb.enumvalue.json)'] === undefined) return;
  throw refusal(file.path, place, 'a custom JSON name for an enum value is not supported.');
}
