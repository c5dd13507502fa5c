import * as t from '@babel/types';
import * as ast from '../ast.js';
import { inDataFormat, type Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { messageSpecs } from '../specs.js';

const SPECS = ['FieldSpec', 'MessageSpec', 'OneofSpec', 'SlotSpec'];

export const runtimeSchema: Output = {
  runtime: ['specs'],
  emit(blueprint) {
    const specs = messageSpecs(blueprint.shapes);
    const source = blueprint.specifier('internal/specs');
    const list = ast.list(ast.reference('MessageSpec'), { readonly: true });
    const exported = SPECS.map((name) => t.exportSpecifier(t.identifier(name), t.identifier(name)));
    return inDataFormat(blueprint, 'runtime-schema', { runtimeSchema: specs }, () => [
      ...ast.importNames(
        SPECS.map((name) => `type ${name}`),
        source,
      ),
      { ...t.exportNamedDeclaration(null, exported), exportKind: 'type' },
      documented(
        ast.exportConst('runtimeSchema', ast.data(specs, 3), list),
        "The messages and their fields, with each slot's variants.",
      ),
    ]);
  },
};
