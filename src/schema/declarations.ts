import { InputError } from '../support/errors.js';
import { printable } from '../support/words.js';
import type { Import, Range, Reserved, SchemaFile } from './model.js';

/** Counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** What one file declares, before any name is resolved. Plain data, alike from source and from a descriptor. */
export interface FileDeclaration extends Scope, WithOptions {
  readonly name: string;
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

/** An option's value before its type is known. A `word` is a name, a number or a string from JSON. */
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
  /** The custom options of a binary descriptor, which only the linked schema can decode. */
  readonly encodedOptions?: Uint8Array;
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
  /** `optional` only where it gives presence: never in a oneof or an edition. */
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

/** `file:line:column`, or the file alone. */
export function located(path: string, place: Place | undefined): string {
  return printable(place ? `${path}:${place.line}:${place.column}` : path);
}

export function refusal(path: string, place: Place | undefined, cause: string): InputError {
  return new InputError(`${located(path, place)}: ${printable(cause)}`);
}
