import * as t from '@babel/types';
import * as ast from './ast.js';
import type { Blueprint, Module } from './blueprint.js';
import { documented } from './jsdoc.js';
import { Typing } from './typing/typing.js';

export const TYPE_MAP = 'internal/type-map';

/** Types by their names, for the outputs whose functions take one. Each map extends the one before it. */
export function typeMapModule(blueprint: Blueprint): Module {
  const {
    model,
    names,
    shapes: { aliases },
    specifier,
  } = blueprint;
  const typing = new Typing(blueprint, 'outside');
  const named = (name: string) => ast.property(name, typing.named(name));
  const messages = [...model.messages.keys()].map((message) => named(names.of(message)));
  const unions = [...aliases.families.values(), ...aliases.slots.values()].map(named);
  const enums = [...model.enums.keys()].map((type) => ast.property(names.of(type), typing.enumNames(type)));
  const statements = [
    ...typing.imports((module) => specifier(module, TYPE_MAP)),
    messages.length > 0
      ? ast.exportInterface('MessageMap', messages)
      : ast.exportType('MessageMap', ast.noProperties()),
    extending('MessageMap', 'ObjectMap', unions),
    documented(
      extending('ObjectMap', 'TypeMap', enums),
      "Each type by its name. An enum's name stands for the names of its values.",
    ),
  ];
  return { module: TYPE_MAP, statements };
}

function extending(base: string, name: string, members: t.TSTypeElement[]): t.Statement {
  // Linters refuse an interface with no members.
  if (members.length === 0) return ast.exportType(name, ast.reference(base));
  const bases = [t.tsExpressionWithTypeArguments(t.identifier(base))];
  return t.exportNamedDeclaration(
    t.tsInterfaceDeclaration(t.identifier(name), null, bases, t.tsInterfaceBody(members)),
  );
}
