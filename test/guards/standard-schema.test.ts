import { compile, generateInto, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { inferred, SAME, times } from '../helpers/schema.js';

const message = { items: [{ name: 'a' }], byName: { 'a "b"': { name: 'a' } } };
const { schema, profile } = inferred(
  'message Root { repeated Item items = 1; map<string, Item> by_name = 2; } message Item { string name = 1; }',
  times(20, message),
);

let folder: string;
beforeAll(async () => {
  folder = await generateInto(schema, profile, { strict: true, emit: ['guards'] });
});

test('it is a Standard Schema whose output is the narrowed type', () => {
  writeFiles(folder, {
    'use.ts': `import type { StandardSchemaV1 } from '@standard-schema/spec';
      import { standardSchema, type Root } from './index.js';
      ${SAME}
      const schema = standardSchema('Root');
      export const standard: StandardSchemaV1<Root, Root> = schema;
      export const output: Same<StandardSchemaV1.InferOutput<typeof schema>, Root> = true;
      // @ts-expect-error There is no such type.
      standardSchema('Rot');`,
  });
  expect(compile(folder)).toEqual([]);
});

test('it gives the value itself, or issues with their paths as keys', () => {
  const { standardSchema } = load(folder);
  const { version, validate } = standardSchema('Root')['~standard'];
  expect([version, validate(message).issues]).toEqual([1, undefined]);
  expect(validate(message).value).toBe(message);
  expect(validate({ items: [{ name: 'a' }, {}], byName: { 'a "b"': { name: 1 } } }).issues).toEqual([
    { message: expect.stringContaining('is missing'), path: ['items', 1, 'name'] },
    { message: 'Found 1, expected a string.', path: ['byName', 'a "b"', 'name'] },
  ]);
  expect(validate(null).issues).toMatchObject([{ path: [] }]);
  expect(() => standardSchema('Rot')).toThrow('There is no type "Rot"');
});
