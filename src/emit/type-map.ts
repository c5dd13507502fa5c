import * as ast from './ast.js';
import type { Blueprint, Module } from './blueprint.js';
import { documented } from './jsdoc.js';
import { Typing } from './typing/typing.js';

export const TYPE_MAP = 'internal/type-map';

/** Types by their names, for the outputs whose functions take one. Each map extends the one before it. */
export function typeMapModule(blueprint: Blueprint, withEnums = true): Module {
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
  const byContext = [...blueprint.shapes.declarations.values()]
    .filter(({ role }) => role === 'holder' || role === 'cases')
    .map(({ name }) => named(name));
  const enums = [...(withEnums ? model.enums.keys() : [])].map((type) =>
    ast.property(names.of(type), typing.enumNames(type)),
  );
  const statements = [
    ...typing.imports((module) => specifier(module, TYPE_MAP)),
    messages.length > 0
      ? ast.exportInterface('MessageMap', messages)
      : ast.exportType('MessageMap', ast.noProperties()),
    ast.exportExtending('ObjectMap', 'MessageMap', unions),
    documented(
      ast.exportExtending('TypeMap', 'ObjectMap', [...byContext, ...enums]),
      "Each type by its name. An enum's name stands for the names of its values.",
    ),
  ];
  return { module: TYPE_MAP, statements };
}
