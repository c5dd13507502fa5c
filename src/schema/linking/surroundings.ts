import type { Declaration, FileDeclaration, Place, WithOptions } from '../declarations.js';
import { qualify } from '../language.js';
import type { Declared, Field, Options, SchemaFile } from '../schema.js';
import type { Features } from './features.js';
import type { Meaning, Location, Symbols } from './symbols.js';

/** Part of the model while it is being linked. */
export type Unfinished<T> = {
  -readonly [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? Item[] : T[Key];
};

/** Work that has to wait until every file has declared its names. */
export interface Deferred {
  /** Resolves the types of fields and methods. */
  readonly types: (() => void)[];
  /** Where each field was declared, for the checks that compare a message's fields. */
  readonly locations: Map<Field, Location>;
  /** Options come last, because a custom one is a field of the schema itself. */
  readonly options: {
    owner: { options: Options };
    declaration: WithOptions;
    target: Target;
    location: Location;
  }[];
}

/** What an option is set on: `Field` for those of `google.protobuf.FieldOptions`. */
export type Target = 'File' | 'Message' | 'Field' | 'Oneof' | 'Enum' | 'EnumValue' | 'Service' | 'Method';

/** What surrounds a declaration. */
export interface Surroundings {
  readonly symbols: Symbols;
  readonly deferred: Deferred;
  readonly source: FileDeclaration;
  readonly file: Unfinished<SchemaFile>;
  readonly scope: string;
  readonly features: Features;
}

const MEMBER: Meaning = { kind: 'member' };
export const NO_OPTIONS: Options = Object.freeze({});

export function locationOf({ source, scope }: Surroundings, place: Place | undefined): Location {
  return { file: source, scope, place };
}

/** The part that every declaration has. Its options follow once it is registered. */
export function declared({ scope }: Surroundings, { name, comment }: Declaration): Declared {
  return { name, fullName: qualify(scope, name), comment, options: NO_OPTIONS };
}

export function scheduleOptions(
  around: Surroundings,
  owner: { options: Options },
  declaration: WithOptions & { readonly place?: Place },
  target: Target,
): void {
  if (declaration.options.length === 0) return;
  around.deferred.options.push({
    owner,
    declaration,
    target,
    location: locationOf(around, declaration.place),
  });
}

/** Claims a declaration's full name, and puts its options off until later. */
export function register(
  around: Surroundings,
  owner: Declared,
  declaration: Declaration,
  target: Target,
  meaning: Meaning = MEMBER,
): void {
  around.symbols.define(owner.fullName, meaning, around.source, declaration);
  scheduleOptions(around, owner, declaration, target);
}
