import { InputError } from '../support/errors.js';
import { printable, quote } from '../support/words.js';
import type { Import, Range, Reserved, SchemaFile } from './schema.js';

/** Counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** What one file declares, before any name is resolved. Plain data, alike from source and from a descriptor. */
export interface FileDeclaration extends Scope, WithOptions {
  readonly name: string;
  /** The import roots of the schema that it was loaded with. */
  readonly roots?: readonly string[];
  /** Where the user finds it. */
  readonly path: string;
  readonly syntax: SchemaFile['syntax'];
  readonly edition?: string;
  readonly package: string;
  readonly imports: readonly ImportDeclaration[];
  readonly services: readonly ServiceDeclaration[];
}

export interface ImportDeclaration extends Import {
  readonly place?: Place;
}

/** What a file and a message can both hold. */
export interface Scope {
  readonly messages: readonly MessageDeclaration[];
  readonly enums: readonly EnumDeclaration[];
  readonly extensions: readonly FieldDeclaration[];
}

/** An option's value before its type is known. A `word` is a name or a number. */
export type Literal =
  | { readonly kind: 'word'; readonly text: string }
  | { readonly kind: 'string'; readonly bytes: Uint8Array }
  | { readonly kind: 'list'; readonly items: readonly Literal[] }
  | { readonly kind: 'message'; readonly settings: readonly Setting[] };

/** `name = value`. An extension's name is in square brackets, and `a.b = 1` is kept as `a = { b: 1 }`. */
export interface Setting {
  readonly name: string;
  readonly value: Literal;
  readonly place?: Place;
}

export interface WithOptions {
  readonly options: readonly Setting[];
}

export interface Declaration extends WithOptions {
  readonly name: string;
  readonly comment: string;
  /** A descriptor without source info has none. */
  readonly place?: Place;
}

export interface TypeDeclaration extends Declaration {
  readonly visibility?: 'export' | 'local';
  readonly reserved: Reserved;
}

export interface MessageDeclaration extends TypeDeclaration, Scope {
  readonly fields: readonly FieldDeclaration[];
  readonly oneofs: readonly Declaration[];
  readonly extensionRanges: readonly Range[];
}

export interface FieldDeclaration extends Declaration {
  readonly number: number;
  /** `optional` gives presence. In proto2, where every single field has that, it may be left out. */
  readonly label?: 'optional' | 'required' | 'repeated';
  /** As written. For a map, the type of a value. */
  readonly type: string;
  readonly mapKey?: string;
  readonly isGroup: boolean;
  /** The name of the oneof that holds it. */
  readonly oneof?: string;
  readonly extendee?: string;
  readonly jsonName?: string;
  /** As a descriptor spells it. */
  readonly defaultValue?: string;
}

export interface EnumDeclaration extends TypeDeclaration {
  readonly values: readonly (Declaration & { readonly number: number })[];
}

export interface ServiceDeclaration extends Declaration {
  readonly methods: readonly MethodDeclaration[];
}

export interface MethodDeclaration extends Declaration {
  readonly input: string;
  readonly output: string;
  readonly clientStreaming: boolean;
  readonly serverStreaming: boolean;
}

/** The value of a standard boolean option, if it is set. */
export function flag({ options }: WithOptions, name: string): boolean | undefined {
  const value = options.find((setting) => setting.name === name)?.value;
  return value && value.kind === 'word' && value.text === 'true';
}

export const BUILD_A_SET =
  'buf build -o schema.binpb, or protoc --include_imports --include_source_info -o schema.binpb <files>';

/** `file:line:column`, or the file alone. */
export function located(path: string, place: Place | undefined): string {
  return printable(place ? `${path}:${place.line}:${place.column}` : path);
}

export function refusal(path: string, place: Place | undefined, cause: string): InputError {
  return new InputError(`${located(path, place)}: ${printable(cause)}`);
}

export interface MissingImport {
  readonly importer: FileDeclaration;
  readonly statement: ImportDeclaration;
  readonly advice: string;
}

/** Names each import that is missing, so that one run shows all that is needed. Advice that several share follows the last. */
export function refuseMissing(all: readonly MissingImport[], lastAdvice?: string): void {
  const names = [...new Set(all.map(({ statement }) => statement.path))];
  const missing = names.flatMap((name) => all.filter(({ statement }) => statement.path === name));
  const lines = missing.map(({ importer, statement, advice }, at) => {
    const cause = `${located(importer.path, statement.place)}: the import ${quote(statement.path)} is missing.`;
    const gap = advice === missing[at - 1]?.advice ? '\n' : ' ';
    return advice === '' || advice === missing[at + 1]?.advice ? cause : cause + gap + advice;
  });
  if (lines.length > 0) throw new InputError(printable([...lines, lastAdvice ?? []].flat().join('\n')));
}
