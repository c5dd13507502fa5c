import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  generate,
  inferMessages,
  loadSchema,
  readProfile,
  formatProfile,
  type Schema,
} from '../../src/index.js';
import { cli } from '../helpers/cli.js';
import { load, project } from '../helpers/compile.js';
import { ROOT, writeFiles } from '../helpers/files.js';
import { SAME, times } from '../helpers/schema.js';
import { read } from '../helpers/shop.js';
import * as real from './generators.js';

const FLAVOURS = [real.ES, real.ERASABLE, real.PLAIN, real.UNIONS];

const PROTO = `syntax = "proto3"; package log;
  import "google/protobuf/any.proto"; import "google/protobuf/timestamp.proto";
  enum Kind { KIND_UNSPECIFIED = 0; KIND_SCAN = 1; KIND_LATE = 2; KIND_LOST = 3; }
  message Event {
    Kind kind = 1; google.protobuf.Timestamp at = 2; Note note = 3; string id = 4; repeated Place places = 5;
    google.protobuf.Any extra = 6; map<bool, Place> byFlag = 7; int32 count = 8; string remark = 9;
    oneof detail { Scan scan = 10; Late late = 11; string other = 12; }
  }
  message Place { oneof where { Scan depot = 1; Late road = 2; int64 code = 3; } }
  message Scan { string depot = 1; Note note = 2; }
  message Late { int32 days = 1; }
  message Note { string text = 1; }
  message Build { Id id = 1; oneof payload { Scan test = 2; Late run = 3; Note aborted = 4; } }
  message Id { oneof id { Scan test = 1; Late run = 2; } }`;

const common = {
  at: '2026-01-01T00:00:00Z',
  id: 'e',
  places: [{ depot: { depot: 'd' } }],
  byFlag: { true: { code: '1' } },
};
const url = (name: string) => `type.googleapis.com/log.${name}`;
const scanned = {
  ...common,
  count: 0,
  remark: '',
  kind: 'KIND_SCAN',
  scan: { depot: 'd' },
  extra: { '@type': url('Note'), text: 't' },
};
const late = {
  ...common,
  count: 1,
  remark: 'r',
  kind: 'KIND_LATE',
  late: {},
  note: { text: 't' },
  extra: { '@type': url('Scan'), depot: 'd' },
};
const builds = [
  { id: { test: { depot: 'd' } }, test: { depot: 'd' } },
  { id: { run: {} }, run: {} },
  { id: { run: {} }, aborted: { text: 't' } },
  { id: { test: { depot: 'd' } }, aborted: { text: 't' } },
];

let cwd: string;
let schema: Schema;

/** A reader that compiles only if the types are as narrow as they should be. */
function readerFor({ target, name }: real.Flavour): string {
  const isEs = target === 'protobuf-es';
  const kind = (value: string) => `pb.Kind.${isEs ? '' : 'KIND_'}${value}`;
  const member = (oneof: string, key: string) => (name === 'plain' ? key : `${oneof}.value`);
  return `import * as pb from '../gen/log${isEs ? '_pb' : ''}.js';
    import * as narrow from './index.js';
    ${SAME}
    export function describe(wide: pb.Event): string {
      if (!narrow.is('Event', wide)) return wide.id;
      wide.at.toString();
      wide.places.map((place) => place.${member('where', 'depot')}.depot);
      // @ts-expect-error A list takes no wide item.
      wide.places.push({} as pb.Place);
      switch (wide.kind) {
        case ${kind('SCAN')}: return wide.${member('detail', 'scan')}.depot + (wide.note satisfies undefined);
        case ${kind('LATE')}: return wide.note.text + wide.${member('detail', 'late')}.days;
      }
    }
    // @ts-expect-error The tag is readonly.
    export const change = (event: narrow.Event) => (event.kind = ${kind('LATE')});
    export const text = (event: unknown) => (narrow.isCase('Event', ${kind('LATE')}, event) ? event.note.text : '');
    export const lateOnly = (event: narrow.Case<narrow.Event, typeof ${kind('LATE')}>) => event.note.text;
    export const label = (build: narrow.Build) => (narrow.isCase('Build', 'test', build) ? build.id.${member('id', 'test')}.depot : '');
    export const days = (build: narrow.Case<narrow.Build, 'run'>) => build.id.${member('id', 'run')}.days;
    export const wideStays: Same<narrow.Late, pb.Late> = true;
    ${
      isEs
        ? `export function extra({ extra }: narrow.Event): string {
            const payload = narrow.unpack(extra);
            return payload.$typeName === 'log.Note' ? payload.text : payload.depot;
          }`
        : ''
    }`;
}

beforeAll(async () => {
  cwd = project({ 'proto/log.proto': PROTO });
  schema = loadSchema(join(cwd, 'proto'));
  real.runGenerators(cwd, 'proto', FLAVOURS);
  const profile = inferMessages(schema, 'Event', [...times(40, scanned), ...times(40, late)]);
  const more = inferMessages(schema, 'Build', times(30, builds).flat());
  writeFiles(cwd, { 'a.json': formatProfile(profile), 'b.json': formatProfile(more) });
  await cli(['infer', 'a.json', 'b.json', '--schema', 'proto', '--profile', 'p.json'], { cwd });
  for (const flavour of FLAVOURS) {
    const options = { strict: true, with: ['oneofs'] } as const;
    const folder = await real.generateLayer(cwd, flavour, [
      schema,
      readProfile(join(cwd, 'p.json'), schema),
      options,
    ]);
    writeFiles(folder, { 'reader.ts': readerFor(flavour) });
  }
});

test.each([5, 6, 7] as const)(
  'under TypeScript %i a reader needs no cast, and its switch is exhaustive',
  (version) => {
    expect(real.compileLayers(cwd, version)).toEqual([]);
  },
);

describe.each(FLAVOURS)('$name', (flavour) => {
  const decode = (type: string, json: unknown) =>
    real.decoderOf(cwd, flavour, schema, schema.messages.get(type)!)(json);
  const output = (entry = 'index.ts') => load(join(cwd, flavour.name, 'narrow'), entry);

  test('a zero that the corpus wrote passes, and a field that it never left empty does not', () => {
    const { validate } = output();
    expect([scanned, late].flatMap((each) => validate('Event', decode('log.Event', each)))).toEqual([]);
    expect(validate('Event', decode('log.Event', { ...late, id: '' }))).toMatchObject([{ path: 'id' }]);
  });

  test("a violation has the object's own path", () => {
    const event = decode('log.Event', { ...scanned, scan: {}, extra: { '@type': url('Late') } });
    const paths = output()
      .validate('Event', event)
      .map(({ path }: any) => path);
    expect(paths.sort()).toEqual(
      [flavour.name === 'plain' ? 'scan.depot' : 'detail.value.depot', 'extra'].sort(),
    );
  });

  test('what the runtime did not decode is refused', () => {
    const { is } = output();
    expect(
      [scanned, null, 'text', [], {}, decode('log.Note', {})].filter((each) => is('Event', each)),
    ).toEqual([]);
  });

  test('isCase goes by an enum or by a member', () => {
    const { text, label } = output('reader.ts');
    expect([scanned, late].map((each) => text(decode('log.Event', each)))).toEqual(['', 't']);
    expect(builds.map((each) => label(decode('log.Build', each)))).toEqual(['d', '', '', '']);
  });
});

test('unpack decodes a payload, and checks it', () => {
  const decode = real.decoderOf(cwd, real.ES, schema, schema.messages.get('log.Event')!);
  const { extra } = load(join(cwd, 'es/narrow'), 'reader.ts');
  expect([scanned, late].map((each) => extra(decode(each)))).toEqual(['t', 'd']);
  expect(() => extra(decode({ extra: { '@type': url('Note') } }))).toThrow(
    'The required Note.text is missing',
  );
});

test('a profile that cannot tell whether a string was ever empty requires none', async () => {
  const older = { ...readProfile(join(cwd, 'p.json'), schema), olderRoots: 1 };
  const { is } = load(await real.generateLayer(cwd, real.ES, [schema, older, { strict: true }], 'older'));
  expect(
    is('Event', real.decoderOf(cwd, real.ES, schema, schema.messages.get('log.Event')!)({ ...late, id: '' })),
  ).toBe(true);
});

test.each([
  ['protobuf-es --base nowhere', 1, /--base nowhere: .*Run your protobuf generator first/],
  ['protobuf-es --base empty', 1, /--base empty lacks log_pb.ts. Run protoc-gen-es/],
  [
    'protobuf-es --base plain/gen',
    1,
    /lacks log_pb.ts. Its files were written by ts-proto. Use --target ts-proto/,
  ],
  ['ts-proto --base es/gen', 1, /Its files were written by protoc-gen-es. Use --target protobuf-es/],
  ['protobuf-es --base stale', 1, /log_pb.ts lacks Build. Run protoc-gen-es 2 again/],
  ['ts-proto --base unions/gen', 1, /has its oneofs as unions. Give --target-options oneof=unions-value/],
  [
    'ts-proto --base plain/gen --target-options stringEnums=true',
    2,
    /"stringEnums=true" changes what ts-proto writes/,
  ],
  ['ts-proto --base plain/gen --target-options forcelong=long', 2, /"forcelong".*Did you mean "forceLong"/],
  [
    'protobuf-es --base es/gen --emit builders',
    2,
    /no output "builders". Build a message with the runtime's "create"/,
  ],
  ['protobuf-es --base es/gen --readonly', 2, /--readonly cannot go with --target/],
  ['protobuf-es', 2, /needs --base/],
])('--target %s is an error', async (flags, code, error) => {
  mkdirSync(join(cwd, 'empty'), { recursive: true });
  writeFiles(cwd, {
    'stale/log_pb.ts': read(cwd, 'es/gen/log_pb.ts').replace('export type Build ', 'type Build '),
  });
  const result = await cli(
    ['generate', '--schema', 'proto', '--out', 'never', '--target', ...flags.split(' ')],
    { cwd },
  );
  expect(result).toMatchObject({ code, stderr: expect.stringMatching(error) });
});

test('the plugin writes the same in one run with the generator, whose files are not there yet', async () => {
  const options = ['oneof=unions-value', 'forceLong=long'];
  const plugins = [
    { local: join(ROOT, 'node_modules/.bin/protoc-gen-ts_proto'), out: 'one/gen', opt: options },
    {
      local: [process.execPath, join(ROOT, 'dist/plugin/bin.js')],
      out: 'one/narrow',
      strategy: 'all',
      opt: [
        'target=ts-proto',
        'base=one/gen',
        `target-options=${options}`,
        'out=one/narrow',
        'profile=p.json',
        'strict',
      ],
    },
  ];
  const args = ['generate', 'proto', '--template', JSON.stringify({ version: 'v2', plugins })];
  expect(spawnSync(join(ROOT, 'node_modules/.bin/buf'), args, { cwd, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
  const settings = { target: 'ts-proto', targetOptions: options, strict: true } as const;
  const places = { base: join(cwd, 'one/gen'), out: join(cwd, 'one/narrow') };
  const { files } = await generate(schema, readProfile(join(cwd, 'p.json'), schema), {
    ...settings,
    ...places,
  });
  expect(read(cwd, 'one/narrow/types.ts')).toBe(files.find(({ path }) => path === 'types.ts')!.text);
});
