import type { Output } from '../blueprint.js';
import { Definitions } from '../json-schema/definitions.js';
import { reference } from '../json-schema/keywords.js';

export const jsonSchema: Output = {
  readsJson: true,
  emit(blueprint) {
    const { model, names } = blueprint;
    const $defs = new Definitions(blueprint.shapes).all();
    const roots = [...model.profile.roots.keys()].map((name) => model.schema.messages.get(name));
    const [root] = roots;
    const isRooted = root && roots.length === 1 && model.messages.has(root);
    const $schema = 'https://json-schema.org/draft/2020-12/schema';
    return [{ module: 'json-schema', json: { $schema, ...(isRooted && reference(names.of(root))), $defs } }];
  },
};
