import type * as t from '@babel/types';
import * as ast from './ast.js';
import type { Context, Module } from './context.js';
import { documented } from './jsdoc.js';
import { importsOf, Typing } from './typing/typing.js';

export const TYPE_MAP = 'internal/type-map';

/** `interface TypeMap`, for the outputs whose functions take a type's name. */
export function typeMapModule(context: Context): Module {
  const { model, names, aliases, specifier } = context;
  const typing = new Typing(context, 'outside');
  const typeNames = [
    ...aliases.families.values(),
    ...[...model.messages.keys()].map((message) => names.of(message)),
    ...aliases.slots.values(),
  ];
  const members: t.TSTypeElement[] = [
    ...typeNames.map((name) => ast.property(name, typing.named(name))),
    ...[...model.enums.keys()].map((type) => ast.property(names.of(type), typing.enumNames(type))),
  ];
  const declaration = documented(
    ast.exportInterface('TypeMap', members),
    "Each type by its name. An enum's name stands for the names of its values.",
  );
  const imports = importsOf(typing, (module) => specifier(module, TYPE_MAP));
  return { module: TYPE_MAP, statements: [...imports, declaration] };
}
