import * as t from '@babel/types';
import type { Blueprint, Module } from './blueprint.js';

/** For each exported name, whether it is only a type. */
type Exports = Map<string, boolean>;

/**
 * Re-exports the modules, in their order. One whose export has a name that an earlier one took keeps it in
 * its own file, and gets a `_` after it here. So a new export of ours never renames a type from the schema.
 */
export function indexFile(modules: readonly Module[], { specifier }: Blueprint): Module {
  const sources = modules.flatMap((each) =>
    'statements' in each && !each.module.startsWith('internal/')
      ? { module: each.module, exports: exportsOf(each.statements) }
      : [],
  );
  const inUse = new Set(sources.flatMap(({ exports }) => [...exports.keys()]));
  const taken = new Set<string>();
  const freeName = (wanted: string) => {
    let name = wanted;
    if (taken.has(name)) while (inUse.has(name)) name += '_';
    inUse.add(name);
    taken.add(name);
    return name;
  };

  const statements = sources.map(({ module, exports }): t.Statement => {
    const source = t.stringLiteral(specifier(module));
    const exportKind = [...exports.values()].every(Boolean) ? 'type' : 'value';
    const named = [...exports].map(([name, isType]) => ({ name, isType, exported: freeName(name) }));
    if (named.every(({ name, exported }) => name === exported))
      return { ...t.exportAllDeclaration(source), exportKind };
    const specifiers = named.map(({ name, isType, exported }): t.ExportSpecifier => ({
      ...t.exportSpecifier(t.identifier(name), t.identifier(exported)),
      exportKind: isType ? 'type' : 'value',
    }));
    return t.exportNamedDeclaration(null, specifiers, source);
  });
  return { module: 'index', statements };
}

function exportsOf(statements: readonly t.Statement[]): Exports {
  const exports: Exports = new Map();
  const add = (id: t.Node | null | undefined, isType: boolean) => {
    if (t.isIdentifier(id)) exports.set(id.name, isType && exports.get(id.name) !== false);
  };
  for (const statement of statements) {
    if (!t.isExportNamedDeclaration(statement)) continue;
    const { declaration, specifiers, exportKind } = statement;
    for (const each of specifiers)
      add(each.exported, exportKind === 'type' || ('exportKind' in each && each.exportKind === 'type'));
    if (t.isVariableDeclaration(declaration)) for (const { id } of declaration.declarations) add(id, false);
    else if (declaration && 'id' in declaration) {
      add(declaration.id, t.isTSInterfaceDeclaration(declaration) || t.isTSTypeAliasDeclaration(declaration));
    }
  }
  return exports;
}
