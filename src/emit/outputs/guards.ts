import * as t from '@babel/types';
import * as ast from '../ast.js';
import type { Blueprint, Module, Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { tableOf } from '../guard-table.js';
import { exportTable } from '../parsed-table.js';
import { TYPE_MAP, typeMapModule } from '../type-map.js';

export const TABLE = 'internal/guard-rules';

const FUNCTIONS = [
  ['is', 'Is', 'Whether a value is of the named type, all the way down.'],
  ['assert', 'Assert', 'Throws a `ValidationError` unless a value is of the named type.'],
  [
    'validate',
    'Validate',
    'Lists each way in which a value departs from the named type. Empty if it is valid.',
  ],
] as const;

export const guards: Output = {
  needs: ['types'],
  runtime: ['guards/api'],
  readsJson: true,
  emit(blueprint) {
    const { specifier } = blueprint;
    const api = specifier('internal/guard-api');
    const statements = [
      ...ast.importNames(
        ['createChecks', ...FUNCTIONS.flatMap(([, type]) => [`create${type}`, `type ${type}`])],
        api,
      ),
      ...ast.importNames(['table'], specifier(TABLE)),
      ...ast.importNames(['type TypeMap'], specifier(TYPE_MAP)),
      ast.exportNames(['ValidationError', 'type Violation'], api),
      ast.exportNames(['type TypeMap'], specifier(TYPE_MAP)),
      ast.constant('checks', ast.pureCall('createChecks', t.identifier('table'))),
      ...FUNCTIONS.map(([name, type, comment]) => {
        const value = ast.pureCall(`create${type}`, t.identifier('checks'));
        return documented(
          ast.exportConst(name, value, ast.reference(type, ast.reference('TypeMap'))),
          comment,
        );
      }),
    ];
    return [{ module: 'guards', statements }, tableModule(blueprint), typeMapModule(blueprint)];
  },
};

export function tableModule({ shapes, specifier }: Blueprint): Module {
  const statements = [
    ...ast.importNames(['type Table'], specifier('internal/guard-table', TABLE)),
    exportTable('table', tableOf(shapes), 'Table', 1),
  ];
  return { module: TABLE, statements };
}
