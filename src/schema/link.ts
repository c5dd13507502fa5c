import { compareText } from '../support/words.js';
import type { FileDeclaration } from './declarations.js';
import { checkDistinct, checkImports, checkOptions } from './linking/checks.js';
import type { Deferred, Unfinished } from './linking/surroundings.js';
import { declareFile } from './linking/declare.js';
import { readOptions } from './linking/options.js';
import { Symbols } from './linking/symbols.js';
import type { Message, Schema } from './schema.js';

const DECLARATIONS = new WeakMap<Schema, readonly FileDeclaration[]>();

/** Resolves and checks the declarations of a set of files, which must include all that they import. */
export function link(declarations: readonly FileDeclaration[]): Schema {
  const sorted = declarations.toSorted((a, b) => compareText(a.name, b.name));
  const byName = new Map(sorted.map((file) => [file.name, file]));
  checkImports(byName);

  const symbols = new Symbols(byName);
  const deferred: Deferred = { types: [], locations: new Map(), options: [] };
  const files = sorted.map((file) => declareFile(file, symbols, deferred));
  for (const resolve of deferred.types) resolve();

  const messages = files.flatMap((file) => file.messages.flatMap(withNested));
  for (const message of messages) {
    sortExtensions(message as Unfinished<Message>);
    checkDistinct(message, deferred.locations);
  }
  for (const { owner, declaration, target, location } of deferred.options) {
    owner.options = readOptions(declaration, target, location, symbols);
    checkOptions(owner.options, location);
  }

  const enums = files.flatMap((file) =>
    [file, ...file.messages.flatMap(withNested)].flatMap((each) => each.enums),
  );
  const schema = {
    files,
    messages: byFullName(messages),
    enums: byFullName(enums),
    services: byFullName(files.flatMap((file) => file.services)),
  };
  DECLARATIONS.set(schema, sorted);
  return schema;
}

/** What a schema was linked from. Unlike the schema it has no cycles, and `link` can rebuild it in a worker. */
export function declarationsOf(schema: Schema): readonly FileDeclaration[] {
  const declarations = DECLARATIONS.get(schema);
  if (!declarations) throw new TypeError('This schema did not come from loadSchema.');
  return declarations;
}

function withNested(message: Message): Message[] {
  return [message, ...message.messages.flatMap(withNested)];
}

/** The sort is stable, so a message's own fields stay first and as declared. */
function sortExtensions({ fields }: Unfinished<Message>): void {
  fields.sort((a, b) => (a.isExtension ? a.number : 0) - (b.isExtension ? b.number : 0));
}

function byFullName<T extends { readonly fullName: string }>(declared: readonly T[]): Map<string, T> {
  return new Map(declared.map((each) => [each.fullName, each]));
}
