import * as t from '@babel/types';
import * as ast from '../ast.js';
import type { Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { tableOf } from '../rules.js';
import { TYPE_MAP, typeMapModule } from '../type-map.js';

const RULES = 'internal/guard-rules';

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
      ...ast.importNames(['table'], specifier(RULES)),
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
    const rules = [
      ...ast.importNames(['type Table'], specifier('internal/guard-table', RULES)),
      ast.exportConst('table', ast.data(tableOf(blueprint), 1), ast.reference('Table')),
    ];
    return [{ module: 'guards', statements }, { module: RULES, statements: rules }, typeMapModule(blueprint)];
  },
};
