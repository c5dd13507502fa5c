import { InputError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import { readText } from '../../support/text.js';
import type { Scope } from '../declarations.js';
import { GOOGLE_FILES, googleFile } from '../google.js';
import { qualify } from '../language.js';
import { declarationsOf } from '../link.js';
import type { Schema } from '../schema.js';
import { parseSource } from '../source/parse.js';
import { sourcesIn } from './paths.js';

const searched = new WeakMap<Schema, (fullName: string) => string | undefined>();

/** A sentence that says how to load a message which the schema lacks, if a file under its import roots has it. */
export function howToLoad(schema: Schema, fullName: string): string | undefined {
  let find = searched.get(schema);
  if (!find)
    searched.set(schema, (find = finder(declarationsOf(schema).find(({ roots }) => roots)?.roots ?? [])));
  const path = find(fullName);
  if (path !== undefined) return `It is declared in ${path}: add that file with --schema.`;
  if (!fullName.startsWith('google.protobuf.')) return undefined;
  const name = GOOGLE_FILES.find((each) =>
    namesIn(googleFile(each), googleFile(each).package).includes(fullName),
  );
  return name && `It is declared in ${name}: import that file in the schema.`;
}

/** A root may hold thousands of files, so only those that mention the name are parsed. */
function finder(roots: readonly string[]): (fullName: string) => string | undefined {
  const byShortName = new Map<string, string[]>();
  for (const path of roots.flatMap((root) => orNothing(() => sourcesIn(root)))) {
    for (const [, name = ''] of orNothing(() => [...readText(path).matchAll(/\bmessage\s+(\w+)/g)])) {
      remember(byShortName, name, () => []).push(path);
    }
  }
  const declared = new Map<string, string[]>();
  const namesOf = (path: string) => {
    const file = parseSource(readText(path), path, path);
    return namesIn(file, file.package);
  };
  return (fullName) =>
    byShortName
      .get(fullName.slice(fullName.lastIndexOf('.') + 1))
      ?.find((path) => remember(declared, path, () => orNothing(() => namesOf(path))).includes(fullName));
}

function namesIn({ messages }: Scope, scope: string): string[] {
  return messages.flatMap((message) => {
    const fullName = qualify(scope, message.name);
    return [fullName, ...namesIn(message, fullName)];
  });
}

/** A file that cannot be read must not hide the error that this search is to explain. */
function orNothing<Item>(list: () => Item[]): Item[] {
  try {
    return list();
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
