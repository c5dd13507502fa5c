import { readFileSync } from 'node:fs';
import * as es from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import fc from 'fast-check';
import { schemaFromSources } from '../../src/schema/load.js';
import { arbitraryMessage } from '../helpers/arbitrary.js';
import { generateInto, load } from '../helpers/compile.js';
import { scratch } from '../helpers/files.js';
import { buildSet } from '../schema/compile.js';
import { KINDS, PACKAGES } from './kinds.js';

type Outcome = { json?: any; error?: string };

const weRefuse = (cause: RegExp) => (ours: Outcome) => cause.test(ours.error ?? '');

/** Whether the two agree once these values are taken out of both. */
const agreeWithout =
  (isOut: (key: string, value: unknown) => boolean) => (ours: Outcome, theirs: Outcome) => {
    const strip = ({ json }: Outcome) =>
      JSON.parse(JSON.stringify(json, (key, value) => (isOut(key, value) ? undefined : value)));
    return !ours.error && !theirs.error && agree(strip(ours), strip(theirs));
  };

/** The differences that we mean, as docs/add-ons/codec.md lists them, each with an example of `proto2.All`. The keys are of the fields that can show it. */
const MEANT: [name: string, example: string, explains: (ours: Outcome, theirs: Outcome) => boolean][] = [
  ['a known field with the wrong wire type', '6348', weRefuse(/wrong wire type/)],
  ['a value that runs past the end of its message', 'd20101 60 01', weRefuse(/is cut off|2 GiB or more/)],
  ['the end of a group that is not open', '6c40', weRefuse(/ends but was not open/)],
  ['a varint of more than ten bytes', 'f87f ffffffffffffffffffff01', weRefuse(/longer than 10 bytes/)],
  ['a proto2 string that is not UTF-8', 'ba01 01ff', weRefuse(/not UTF-8/)],
  ['a field mask that would not read back', 'da06 03 0a013a', weRefuse(/cannot hold the field path/)],
  ['a Value with no kind', 'e206 05 0a03 0a0161', weRefuse(/Value with no kind set/)],
  [
    'an Any of an unknown type',
    'c206 05 0a03612f62',
    (ours, theirs) => !ours.error && /not in the type registry/.test(theirs.error ?? ''),
  ],
  ['a NullValue that is not 0', '8007 07', agreeWithout((key) => key === 'f112')],
  [
    'a number that a closed enum lacks, in a list or a map',
    'ca03 01 07',
    agreeWithout((key) => ['f42', 'f57', 'f85', 'shuts', 'shutBy'].includes(key)),
  ],
];

/** They print a float with all the digits of a double. */
function agree(ours: any, theirs: any): boolean {
  if (typeof ours === 'number') return Object.is(ours, theirs) || Object.is(Math.fround(ours), theirs);
  if (typeof ours !== 'object' || ours === null || theirs === null) return ours === theirs;
  const keys = Object.keys(ours);
  return (
    keys.length === Object.keys(theirs ?? {}).length && keys.every((key) => agree(ours[key], theirs?.[key]))
  );
}

function outcomeOf(read: () => unknown): Outcome {
  try {
    return { json: read() };
  } catch (error: any) {
    return { error: error.message };
  }
}

async function bothCodecs(name: string) {
  const sources = { 'all.proto': KINDS[`${name}.proto`] };
  const schema = schemaFromSources(sources);
  const registry = es.createFileRegistry(
    es.fromBinary(FileDescriptorSetSchema, readFileSync(buildSet(scratch(sources)))),
  );
  const type = registry.getMessage(`${name}.All`)!;
  const output = load(await generateInto(schema, undefined, { emit: ['codec'], enumValues: 'both' }));
  const ours = {
    encode: (json: unknown): Uint8Array => output.encode('All', json),
    decode: (bytes: Uint8Array) => output.decode('All', bytes, { ignoreUnknown: true }),
  };
  const theirs = {
    encode: (json: any) => es.toBinary(type, es.fromJson(type, json, { registry })),
    decode: (bytes: Uint8Array) => es.toJson(type, es.fromBinary(type, bytes), { registry }),
  };
  const arbitrary = arbitraryMessage(schema, schema.messages.get(type.typeName)!, { depth: 2 });
  return {
    ours,
    theirs,
    messages: fc.sample(arbitrary, { seed: 16, numRuns: 150 }),
    read: (bytes: Uint8Array) =>
      [outcomeOf(() => ours.decode(bytes)), outcomeOf(() => theirs.decode(bytes))] as const,
  };
}

const isSame = (ours: Outcome, theirs: Outcome) =>
  ours.error || theirs.error ? Boolean(ours.error && theirs.error) : agree(ours.json, theirs.json);

describe.each(PACKAGES)('beside @bufbuild/protobuf, in %s,', (name) => {
  let codecs: Awaited<ReturnType<typeof bothCodecs>>;
  beforeAll(async () => (codecs = await bothCodecs(name)));

  test('each reads what the other writes', () => {
    const { ours, theirs, messages } = codecs;
    for (const message of messages) expect(ours.decode(theirs.encode(message))).toEqual(message);
    expect(messages.filter((message) => !agree(message, theirs.decode(ours.encode(message))))).toEqual([]);
  });

  test('both take damaged bytes, with the same value, or both refuse', () => {
    const damage = fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 }));
    const agreed = { taken: 0, refused: 0 };
    const unexplained = [];
    for (const [seed, message] of codecs.messages.entries()) {
      const whole = codecs.ours.encode(message);
      for (const [position, cut, put] of fc.sample(damage, { seed, numRuns: 12 })) {
        const at = position % (whole.length + 1);
        const bytes = Buffer.concat([whole.subarray(0, at), put, whole.subarray(at + cut)]);
        const [ours, theirs] = codecs.read(bytes);
        if (isSame(ours, theirs)) agreed[ours.error ? 'refused' : 'taken']++;
        else if (!MEANT.some(([, , explains]) => explains(ours, theirs)))
          unexplained.push({ bytes: bytes.toString('hex'), ours, theirs });
      }
    }
    expect(unexplained).toEqual([]);
    // So that a codec that refused everything for a reason on the list would not pass.
    expect(agreed.taken).toBeGreaterThan(350);
    expect(agreed.taken + agreed.refused).toBeGreaterThan(1600);
  });

  if (name !== 'proto2') return;
  test.each(MEANT)('we differ on %s', (_, example, explains) => {
    const [ours, theirs] = codecs.read(Buffer.from(example.replaceAll(' ', ''), 'hex'));
    expect({ ours, theirs, same: isSame(ours, theirs), explained: explains(ours, theirs) }).toMatchObject({
      same: false,
      explained: true,
    });
  });
});
