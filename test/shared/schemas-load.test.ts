import { readdirSync } from 'node:fs';
import { loadSchema } from '../../src/schema/load.js';
import { shared } from '../helpers/files.js';
import { buildSet, ownFiles, refusalOf } from '../schema/compile.js';

/** buf refuses these, but what they mean is clear. */
const HARMLESS = ['map-entry-name-clash', 'option-aggregate-float-suffix'];

const casesOf = (kind: string) => readdirSync(shared('schemas', kind));

test.each(casesOf('valid'))('%s gives one model from source and from its descriptor set', (name) => {
  const folder = shared('schemas/valid', name);
  const [fromSource, fromSet] = [`${folder}/main.proto`, buildSet(folder)].map((path) =>
    ownFiles(loadSchema(path)),
  );
  // buf drops a comment that stands before a field on its line. protoc keeps it, and so do we.
  if (name === 'comments-placement')
    Object.assign(fromSet[0].messages[0].fields[4], { comment: 'same line e' });
  expect(fromSource).toEqual(fromSet);
});

test.each(casesOf('invalid'))('%s is refused with a place, unless it is harmless', (name) => {
  const load = () => loadSchema(shared('schemas/invalid', name, 'main.proto'));
  if (HARMLESS.includes(name)) expect(load().messages.size).toBeGreaterThan(0);
  else expect(refusalOf(load)).toMatch(/\.proto:\d+:\d+: /);
});

test.each([
  ...['cel', 'envoy', 'onnx', 'otlp', 'substrait'].map((name) => `${name}/proto`),
  ...readdirSync(shared('corpora/postgres/proto')).map((version) => `postgres/proto/${version}`),
])('%s gives one model from source, binary and JSON', (path) => {
  const folder = shared('corpora', path);
  const fromSource = ownFiles(loadSchema(folder));
  for (const name of ['set.binpb', 'set.json'])
    expect(ownFiles(loadSchema(buildSet(folder, name)))).toEqual(fromSource);
});
