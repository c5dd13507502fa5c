import type { Declaration, FileDeclaration, Place, WithOptions } from '../declarations.js';
import { qualify } from '../language.js';
import type { Declared, Field, Options, SchemaFile } from '../model.js';
import type { Features } from './features.js';
import type { Meaning, Slot, Symbols } from './symbols.js';

/** Part of the model while it is being linked. */
export type Draft<T> = {
  -readonly [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? Item[] : T[Key];
};

/** Work that has to wait until every file has declared its names. */
export interface Agenda {
  /** Resolves the types of fields and methods. */
  readonly types: (() => void)[];
  /** Where each field was declared, for the checks that compare a message's fields. */
  readonly sites: Map<Field, Slot>;
  /** Options come last, because a custom one is a field of the schema itself. */
  readonly options: { owner: { options: Options }; declaration: WithOptions; target: Target; site: Slot }[];
}

/** What an option is set on: `Field` for those of `google.protobuf.FieldOptions`. */
export type Target = 'File' | 'Message' | 'Field' | 'Oneof' | 'Enum' | 'EnumValue' | 'Service' | 'Method';

/** What surrounds a declaration. */
export interface Context {
  readonly symbols: Symbols;
  readonly agenda: Agenda;
  readonly source: FileDeclaration;
  readonly file: Draft<SchemaFile>;
  readonly scope: string;
  readonly features: Features;
}

const MEMBER: Meaning = { kind: 'member' };
export const NO_OPTIONS: Options = Object.freeze({});

export function siteOf({ source, scope }: Context, place: Place | undefined): Slot {
  return { file: source, scope, place };
}

/** The part that every declaration has. Its options follow once it is registered. */
export function declared({ scope }: Context, { name, comment }: Declaration): Declared {
  return { name, fullName: qualify(scope, name), comment, options: NO_OPTIONS };
}

export function scheduleOptions(
  context: Context,
  owner: { options: Options },
  declaration: WithOptions & { readonly place?: Place },
  target: Target,
): void {
  if (declaration.options.length === 0) return;
  context.agenda.options.push({ owner, declaration, target, site: siteOf(context, declaration.place) });
}

/** Claims a declaration's full name, and puts its options on the agenda. */
export function register(
  context: Context,
  owner: Declared,
  declaration: Declaration,
  target: Target,
  meaning: Meaning = MEMBER,
): void {
  context.symbols.define(owner.fullName, meaning, context.source, declaration);
  scheduleOptions(context, owner, declaration, target);
}
