import * as t from '@babel/types';
import { UsageError } from '../../support/errors.js';
import { pascalCase, quote } from '../../support/words.js';
import * as ast from '../ast.js';
import type { Blueprint, Module, Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { isKeyword } from '../../shape/type-names.js';
import { numbersByName } from './enum-maps.js';

/** An export, and the function of `runtime/enum-lookup.ts` that makes it from the table. */
interface Lookup {
  readonly name: string;
  readonly maker: string;
  readonly doc: string;
}

const LOOKUPS = {
  value: {
    name: 'getEnumValue',
    maker: 'valueLookup',
    doc: "An enum's number for a name, or its name for a number.",
  },
  int: { name: 'getEnumInt', maker: 'intLookup', doc: "An enum's number for a name." },
  ints: {
    name: 'enumToIntMap',
    maker: 'intLookups',
    doc: 'For each enum, a function from a name to its number.',
  },
  string: { name: 'getEnumString', maker: 'stringLookup', doc: "An enum's first name for a number." },
  strings: {
    name: 'enumToStringMap',
    maker: 'stringLookups',
    doc: 'For each enum, a function from a number to its first name.',
  },
} as const satisfies Record<string, Lookup>;

const TABLE = 'internal/enum-table';

export const enumUtils: Output = {
  runtime: ['enum-lookup'],
  emit(blueprint) {
    const value = { ...LOOKUPS.value, name: lookupName(blueprint) };
    const toInt = [LOOKUPS.int, LOOKUPS.ints];
    const toString = [LOOKUPS.string, LOOKUPS.strings];
    const files: Record<string, Lookup[]> = blueprint.options.splitLookups
      ? { 'enum-utils': [value], 'enum-to-int': toInt, 'enum-to-string': toString }
      : { 'enum-utils': [value, ...toInt, ...toString] };

    const modules = Object.entries(files).map(([module, lookups]): Module => ({
      module,
      statements: [
        ...importsFor(lookups, blueprint),
        ...(module === 'enum-utils' ? [declareEnumType()] : []),
        ...lookups.map(declareLookup),
      ],
    }));
    return [
      ...modules,
      { module: TABLE, statements: [ast.exportConst('enumTable', ast.data(numbersByName(blueprint)))] },
    ];
  },
};

function lookupName({ options: { lookupName: name = LOOKUPS.value.name } }: Blueprint): string {
  const inUse = Object.values(LOOKUPS).flatMap((each) => [each.name, each.maker, pascalCase(each.maker)]);
  const isTaken = name !== LOOKUPS.value.name && [...inUse, 'enumTable', 'EnumType'].includes(name);
  if (ast.isIdentifier(name) && !isKeyword(name) && !isTaken) return name;
  throw new UsageError(
    `In the setting "lookupName": ${quote(name)} cannot name the function. Choose another.`,
  );
}

function importsFor(lookups: readonly Lookup[], { specifier }: Blueprint): t.Statement[] {
  const makers = lookups.flatMap(({ maker }) => [maker, `type ${pascalCase(maker)}`]);
  return [
    ...ast.importNames(makers, specifier('internal/enum-lookup')),
    ...ast.importNames(['enumTable'], specifier(TABLE)),
  ];
}

function declareEnumType(): t.Statement {
  return documented(
    ast.exportType('EnumType', ast.operator('keyof', ast.typeOf('enumTable'))),
    'The name of an enum.',
  );
}

function declareLookup({ name, maker, doc }: Lookup): t.Statement {
  const type = ast.reference(pascalCase(maker), ast.typeOf('enumTable'));
  return documented(
    ast.exportConst(name, ast.pureCall(maker, t.identifier('enumTable')), type),
    `${doc} Throws if there is none.`,
  );
}
