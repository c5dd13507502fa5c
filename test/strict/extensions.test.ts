import { explain, inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { ajvFor } from '../guards/judges.js';
import { compile, generateInto, load, rejectedByCompiler } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { times } from '../helpers/schema.js';

const NAMES = ['Crop', 'Scale', 'Flip', ...Array.from({ length: 197 }, (_, at) => `Other${at}`)];
const schema = schemaFromSources({
  'graph.proto': `syntax = "proto2";
    message Node { optional string calculator = 1; optional Options options = 2; }
    message Step { oneof by { string crop = 1; string scale = 2; string flip = 3; } optional Options options = 4; }
    message Options { extensions 1000 to max; }
    ${NAMES.map((name, at) => `message ${name} { extend Options { optional ${name} ext = ${1000 + at}; } optional int32 size = 1; }`).join('\n')}`,
});

const optionsOf = (name: string) => ({ [`[${name}.ext]`]: { size: 1 } });
const node = (calculator: string, name = calculator) => ({ calculator, options: optionsOf(name) });
const corpus = [...times(12, node('Crop')), ...times(12, node('Scale')), node('Flip')];
const profile = inferMessages(schema, 'Node', corpus, { tags: ['Node.calculator'] });
const options = { strict: true, with: ['extensions'] } as const;

test('a field offers the extensions that were seen there, and under a case those of that case', async () => {
  const folder = await generateInto(schema, profile, { ...options, emit: ['guards', 'json-schema'] });
  writeFiles(folder, {
    'reader.ts': `import { isCase, type Case, type Node, type Options } from './index.js';
      export const size = (node: Node) => (isCase('Node', 'Crop', node) ? node.options['[Crop.ext]'].size : 0);
      export const only: keyof Case<Node, 'Flip'>['options'] extends '[Flip.ext]' ? true : false = true;
      export const wide = (node: Node): Options => node.options;`,
  });
  expect(compile(folder)).toEqual([]);
  expect([node('Crop'), node('Crop', 'Scale')].map(load(folder, 'reader.ts').size)).toEqual([1, 0]);

  const messages = [node('New', 'Other7'), node('New', 'Scale'), ...corpus];
  expect(rejectedByCompiler(folder, 'Node', messages)).toEqual([0]);
  for (const accepts of [(each: unknown) => load(folder).is('Node', each), ajvFor(folder)])
    expect(messages.slice(0, 3).map((each) => accepts(each))).toEqual([false, true, true]);
  expect((await explain(schema, profile, 'Options.[Crop.ext]', options)).reasons.join()).toContain(
    'By the rule "extensions"',
  );
});

test('a closed tag, or a oneof, decides the extension', async () => {
  const closed = load(
    await generateInto(schema, profile, { ...options, closed: ['Node.calculator'], emit: ['guards'] }),
  );
  expect([node('Crop'), node('Crop', 'Scale')].map((each) => closed.is('Node', each))).toEqual([true, false]);

  const step = (key: string, name: string) => ({ [key]: 'x', options: optionsOf(name) });
  const steps = inferMessages(
    schema,
    'Step',
    times(5, [step('crop', 'Crop'), step('scale', 'Scale'), step('flip', 'Flip')]).flat(),
  );
  const { is } = load(
    await generateInto(schema, steps, { ...options, with: ['extensions', 'oneofs'], emit: ['guards'] }),
  );
  expect([step('crop', 'Crop'), step('crop', 'Flip')].map((each) => is('Step', each))).toEqual([true, false]);
});

test('it is off unless it is asked for, and "optional" keeps an extension', async () => {
  for (const settings of [{ strict: true }, { ...options, optional: ['Options.[Other7.ext]'] }]) {
    const { is } = load(await generateInto(schema, profile, { ...settings, emit: ['guards'] }));
    expect(is('Node', node('New', 'Other7'))).toBe(true);
  }
});
