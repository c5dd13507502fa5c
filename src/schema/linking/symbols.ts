import { quote, suggest } from '../../support/words.js';
import { type Declaration, type FileDeclaration, located, type Place, refusal } from '../declarations.js';
import { enclosing, isIdentifier, qualify } from '../language.js';
import type { Enum, Field, Import, Message } from '../schema.js';

/** What a full name stands for. */
export type Meaning =
  | { readonly kind: 'type'; readonly type: Message | Enum; readonly isLocal: boolean }
  | { readonly kind: 'extension'; readonly field: Field }
  | { readonly kind: 'service' | 'member' };

interface Definition {
  readonly meaning: Meaning;
  readonly file: FileDeclaration;
  readonly place: Place | undefined;
}

/** Where a name is used or declared. */
export interface Location {
  readonly file: FileDeclaration;
  readonly scope: string;
  readonly place: Place | undefined;
}

/** The files and packages whose names may be used. */
interface View {
  readonly files: ReadonlySet<FileDeclaration>;
  readonly packages: ReadonlySet<string>;
}

type Wanted = 'type' | 'extension';

/** Every full name in a schema, and protoc's rules for finding one from a relative name. */
export class Symbols {
  readonly #files: ReadonlyMap<string, FileDeclaration>;
  readonly #everything: View;
  readonly #definitions = new Map<string, Definition>();
  readonly #views = { type: new Map<FileDeclaration, View>(), extension: new Map<FileDeclaration, View>() };

  constructor(files: ReadonlyMap<string, FileDeclaration>) {
    this.#files = files;
    this.#everything = viewOf(new Set(files.values()));
  }

  define(fullName: string, meaning: Meaning, file: FileDeclaration, { name, place }: Declaration): void {
    if (!isIdentifier(name)) throw refusal(file.path, place, `${quote(name)} is not a valid name.`);
    const other = this.#definitions.get(fullName);
    if (other) {
      const cause = `${quote(fullName)} is declared twice. The other is at ${located(other.file.path, other.place)}.`;
      throw refusal(file.path, place, cause);
    }
    if (this.#everything.packages.has(fullName)) {
      throw refusal(file.path, place, `${quote(fullName)} is also the name of a package.`);
    }
    this.#definitions.set(fullName, { meaning, file, place });
  }

  type(name: string, location: Location): Message | Enum {
    const found = this.#search(name, location.scope, 'type', this.#viewFrom(location.file, 'type'));
    if (typeof found !== 'object' || found.meaning.kind !== 'type')
      throw this.#missing(name, location, 'type');
    if (found.meaning.isLocal && found.file !== location.file) {
      const cause = `${quote(name)} is local to ${quote(found.file.name)}. Mark it "export" there.`;
      throw refusal(location.file.path, location.place, cause);
    }
    return found.meaning.type;
  }

  message(name: string, location: Location): Message {
    const type = this.type(name, location);
    if (type.kind === 'message') return type;
    throw refusal(
      location.file.path,
      location.place,
      `${quote(name)} is an enum, but a message is needed here.`,
    );
  }

  extension(name: string, location: Location): Field {
    const found = this.#search(name, location.scope, 'extension', this.#viewFrom(location.file, 'extension'));
    if (typeof found === 'object' && found.meaning.kind === 'extension') return found.meaning.field;
    throw this.#missing(name, location, 'extension');
  }

  /** The message that the type URL of an `Any` names, bare or in square brackets. It needs no import. */
  packed(url: string): Message | undefined {
    const meaning = this.#definitions.get(url.replace(/^.*\/|\]$/g, ''))?.meaning;
    return meaning?.kind === 'type' && meaning.type.kind === 'message' ? meaning.type : undefined;
  }

  /**
   * Searches outwards from `scope`. The first part of a dotted name settles the scope: if the rest is not in
   * there the search ends, and gives the full name that it tried.
   */
  #search(name: string, scope: string, wanted: Wanted, view: View): Definition | string | undefined {
    const visible = (fullName: string) => {
      const definition = this.#definitions.get(fullName);
      return definition && view.files.has(definition.file) ? definition : undefined;
    };
    if (name.startsWith('.')) return visible(name.slice(1));
    const dot = name.indexOf('.');
    for (let outer = scope; ; outer = enclosing(outer)) {
      const first = qualify(outer, dot < 0 ? name : name.slice(0, dot));
      const definition = visible(first);
      const kind = definition?.meaning.kind;
      if (dot < 0) {
        if (kind === wanted) return definition;
      } else if (kind === 'type' || kind === 'service' || view.packages.has(first)) {
        return visible(qualify(outer, name)) ?? qualify(outer, name);
      }
      if (outer === '') return undefined;
    }
  }

  #viewFrom(file: FileDeclaration, wanted: Wanted): View {
    let view = this.#views[wanted].get(file);
    if (!view) this.#views[wanted].set(file, (view = viewOf(visibleFiles(file, this.#files, wanted))));
    return view;
  }

  #missing(name: string, location: Location, wanted: Wanted): Error {
    const cause = `unknown ${wanted} ${quote(name)}.${this.#hint(name, location, wanted)}`;
    return refusal(location.file.path, location.place, cause);
  }

  #hint(name: string, { file, scope }: Location, wanted: Wanted): string {
    const view = this.#viewFrom(file, wanted);
    const anywhere = this.#search(name, scope, wanted, this.#everything);
    if (typeof anywhere === 'object' && anywhere.meaning.kind === wanted) {
      return ` It is declared in ${quote(anywhere.file.name)}: import that file.`;
    }
    const known = [...this.#definitions]
      .filter(([, { meaning }]) => meaning.kind === wanted)
      .map(([each]) => each);
    const namesake = known.find((each) => `.${each}`.endsWith(name.startsWith('.') ? name : `.${name}`));
    const tried = this.#search(name, scope, wanted, view);
    if (namesake !== undefined) {
      return typeof tried === 'string'
        ? ` From here it means ${quote(tried)}. Did you mean ${quote(`.${namesake}`)}?`
        : ` Did you mean ${quote(namesake)}?`;
    }
    const parts = name.split('.').length;
    return suggest(
      name,
      known.map((each) => each.split('.').slice(-parts).join('.')),
    );
  }
}

/** A file sees itself, its imports, and whatever those import publicly. `import option` lends no types. */
export function visibleFiles<File extends { readonly imports: readonly Import[] }>(
  file: File,
  byName: ReadonlyMap<string, File>,
  wanted: Wanted,
): Set<File> {
  const files = new Set([file]);
  for (const each of files) {
    for (const { path, modifier } of each.imports) {
      const isSeen = each === file ? modifier !== 'option' || wanted === 'extension' : modifier === 'public';
      const imported = byName.get(path);
      if (isSeen && imported) files.add(imported);
    }
  }
  return files;
}

function viewOf(files: ReadonlySet<FileDeclaration>): View {
  const packages = new Set<string>();
  for (const file of files) {
    for (let name = file.package; name !== ''; name = enclosing(name)) packages.add(name);
  }
  return { files, packages };
}
