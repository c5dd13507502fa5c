import { join } from 'node:path';
import { inferMessages, loadSchema } from '../../src/index.js';
import { load, project } from '../helpers/compile.js';
import { times } from '../helpers/schema.js';
import * as real from './generators.js';

const FIELDS = `enum Kind { NONE = 0; A = 1; B = 2; } enum Level { ZERO = 0; LOW = 1; HIGH = 2; }
  message Event { optional Kind kind = 1; optional int32 tries = 2 [default = 3]; optional Level level = 3 [default = LOW];
    optional string zone = 4 [default = "eu"]; extensions 100 to 199; }
  extend Event { repeated int32 numbers = 100; }`;
const CORPUS = [
  { kind: 'A', '[numbers]': [1, 2] },
  { kind: 'B', tries: 5, level: 'HIGH', zone: 'us' },
];

test.each([
  ['proto2', `syntax = "proto2"; ${FIELDS}`],
  ['an edition', `edition = "2023"; ${FIELDS.replaceAll('optional ', '')}`],
])(
  'in %s, the guards take defaults and a list in an extension as each runtime decodes them',
  async (_, source) => {
    const cwd = project({ 'proto/event.proto': source });
    const schema = loadSchema(join(cwd, 'proto'));
    const profile = inferMessages(schema, 'Event', times(60, CORPUS).flat());
    real.runGenerators(cwd, 'proto', [real.ES, real.PLAIN]);
    for (const flavour of [real.ES, real.PLAIN]) {
      const { is, validate } = load(
        await real.generateLayer(cwd, flavour, [schema, profile, { strict: true }]),
      );
      const decode = real.decoderOf(cwd, flavour, schema, schema.messages.get('Event')!);
      expect(CORPUS.flatMap((json) => validate('Event', decode(json)))).toEqual([]);
      expect(is('Event', decode({ ...CORPUS[0], tries: 7 }))).toBe(false);
    }
    expect(real.compileLayers(cwd, 7)).toEqual([]);
  },
);
