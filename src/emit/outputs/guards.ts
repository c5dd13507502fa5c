import * as t from '@babel/types';
import { isField } from '../../profile/slots.js';
import * as ast from '../ast.js';
import type { Blueprint, Module, Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { tableOf } from '../guard-table.js';
import { exportTable } from '../parsed-table.js';
import { TYPE_MAP, typeMapModule } from '../type-map.js';
import { taggedIn } from '../typing/case-types.js';
import { Typing } from '../typing/typing.js';

export const TABLE = 'internal/guard-shapes';

const FUNCTIONS = [
  ['is', 'Is', 'Whether a value is of the named type, all the way down.'],
  ['assert', 'Assert', 'Throws a `ValidationError` unless a value is of the named type.'],
  [
    'validate',
    'Validate',
    'Lists each way in which a value departs from the named type. Empty if it is valid.',
  ],
] as const;

const STANDARD = [
  'standardSchema',
  'StandardSchemaOf',
  'The named type as a Standard Schema, for tRPC, Hono and their like.',
] as const;

export const guards: Output = {
  needs: ['types'],
  runtime: ['guards/api', 'guards/standard-schema'],
  strictRuntime: ['guards/is-case'],
  readsJson: true,
  emit: (blueprint) => [
    { module: 'guards', statements: guardStatements(blueprint) },
    tableModule(blueprint),
    typeMapModule(blueprint),
  ],
};

/** `reader` is for values that are not JSON. The statements declare `checks`. */
export function guardStatements(blueprint: Blueprint, reader?: t.Expression): t.Statement[] {
  const { specifier } = blueprint;
  const [api, standard] = [specifier('internal/guard-api'), specifier('internal/guard-standard-schema')];
  const imported = (types: readonly string[]) => types.flatMap((type) => [`create${type}`, `type ${type}`]);
  const statements = [
    ...ast.importNames(['createChecks', ...imported(FUNCTIONS.map(([, type]) => type))], api),
    ...ast.importNames(['table'], specifier(TABLE)),
    ...ast.importNames(imported([STANDARD[1]]), standard),
    ...ast.importNames(['type TypeMap'], specifier(TYPE_MAP)),
    ast.exportNames(['ValidationError', 'type Violation'], api),
    ast.exportNames(['type TypeMap'], specifier(TYPE_MAP)),
    ast.constant('checks', ast.pureCall('createChecks', t.identifier('table'), ...(reader ? [reader] : []))),
    ...[...FUNCTIONS, STANDARD].map(([name, type, comment]) => {
      const value = ast.pureCall(`create${type}`, t.identifier('checks'));
      return documented(ast.exportConst(name, value, ast.reference(type, ast.reference('TypeMap'))), comment);
    }),
  ];
  const added = blueprint.model.strict ? declareIsCase(blueprint) : [];
  return [
    ...added.filter((each) => t.isImportDeclaration(each)),
    ...statements,
    ...added.filter((each) => !t.isImportDeclaration(each)),
  ];
}

function declareIsCase(blueprint: Blueprint): t.Statement[] {
  const { shapes, specifier } = blueprint;
  const typing = new Typing(blueprint, 'outside');
  const tagged = taggedIn(shapes);
  const table = Object.fromEntries(
    tagged.map(({ name, tag, keys, known }) => [name, isField(tag) ? keys.concat(known ?? []) : []]),
  );
  const names = ast.union(tagged.map(({ name }) => ast.literal(name)));
  const type = ast.reference('IsCase', ast.reference('TypeMap'), typing.helper('Tags'), names);
  return [
    ...ast.importNames(['createIsCase', 'type IsCase'], specifier('internal/guard-is-case')),
    ...typing.imports(specifier),
    documented(
      ast.exportConst(
        'isCase',
        ast.pureCall('createIsCase', t.identifier('checks'), ast.data(table, 1)),
        type,
      ),
      "Whether a message's tag has this value, and the message holds what that case does.",
    ),
  ];
}

export function tableModule({ shapes, specifier }: Blueprint): Module {
  const statements = [
    ...ast.importNames(['type Table'], specifier('internal/guard-table', TABLE)),
    exportTable('table', tableOf(shapes), 'Table', 1),
  ];
  return { module: TABLE, statements };
}
