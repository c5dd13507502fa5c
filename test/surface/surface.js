// Prints what a built checkout offers its users: `node test/surface/surface.js <checkout>`.
// Each release saves that in test/fixtures/released.
const { execFileSync } = require('node:child_process');
const { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const ts = require('typescript');

const root = resolve(process.argv[2]);
const json = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));
const cli = (...args) =>
  execFileSync(process.execPath, [join(root, 'dist/cli/bin.js'), ...args], { cwd: work, encoding: 'utf8' });
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

const work = mkdtempSync(join(tmpdir(), 'protonarrow-'));
const surface = {};

for (const [name, path] of Object.entries({
  package: 'package.json',
  'postgres package': 'generated/postgres/package.json',
})) {
  const { bin = {}, exports } = json(path);
  surface[name] = [...Object.keys(bin), ...Object.keys(exports)];
}

for (const command of matches(cli('--help').split('Commands:')[1], /^ {2}(?!protonarrow|help)(\w+) /gm)) {
  surface[`command ${command}`] = matches(cli(command, '--help'), /^ {2}((?:-\w, )?--[\w-]+)/gm).flatMap(
    (flags) => flags.split(', '),
  );
}

/** Keys at any depth, and the words that each takes. */
function keysOf(schema, path) {
  const inner = [schema.items, schema.additionalProperties, ...(schema.anyOf ?? [])].filter(Boolean);
  return [
    ...(schema.enum ?? []).map((word) => `${path}=${word}`),
    ...inner.flatMap((each) => keysOf(each, path)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, each]) => [
      `${path}.${key}`,
      ...keysOf(each, `${path}.${key}`),
    ]),
  ];
}
surface.config = keysOf(json('config.schema.json'), '').map((key) => key.slice(1));

// The first release's outputs, on a schema that gives each something to export.
const OUTPUTS =
  'types,enums,enum-utils,enum-maps,builders,runtime-schema,guards,walk,json-schema,codec,services,events';
writeFileSync(
  join(work, 'a.proto'),
  `syntax = "proto3"; package shop; import "google/protobuf/any.proto"; import "google/protobuf/struct.proto";
  enum Speed { SLOW = 0; FAST = 1; }
  message Place { oneof kind { Store store = 1; Route route = 2; string note = 3; } }
  message Store { int64 number = 1; message Door { Speed speed = 1; } }
  message Route { repeated Place stops = 1; }
  message Order { Place to = 1; google.protobuf.Any extra = 2; google.protobuf.Struct data = 3; oneof pay { string card = 4; string cash = 5; } }
  service Orders { rpc Get(Store) returns (Order); }`,
);
writeFileSync(
  join(work, 'a.jsonl'),
  '{"to":{"store":{}},"card":"a"}\n{"to":{"route":{"stops":[{"store":{}}]}}}\n',
);
writeFileSync(
  join(work, 'protonarrow.config.json'),
  JSON.stringify({
    schema: 'a.proto',
    profile: 'p.json',
    prettier: false,
    quiet: true,
    events: ['Order'],
    families: { Destination: 'Order.to' },
  }),
);
cli('infer', 'a.jsonl', '--type', 'Order');
cli('generate', '--out', 'all', '--emit', OUTPUTS);
cli('generate', '--out', 'split', '--emit', 'enum-utils', '--split-lookups', '--enums', 'const');

const modules = {
  library: join(root, 'dist/index.d.ts'),
  'pg-proto-parser': join(root, 'dist/compat/index.d.ts'),
  'postgres 17': join(root, 'generated/postgres/17/index.ts'),
  'postgres 18': join(root, 'generated/postgres/18/index.ts'),
};
for (const folder of ['all', 'split']) {
  const files = readdirSync(join(work, folder)).filter((name) => name !== 'internal');
  surface[`output ${folder}`] = files;
  for (const name of files.filter((name) => name.endsWith('.ts')))
    modules[`output ${folder}/${name}`] = join(work, folder, name);
}

const options = { noLib: true, types: [], module: 'esnext', moduleResolution: 'bundler' };
const program = ts.createProgram(
  Object.values(modules),
  ts.convertCompilerOptionsFromJson(options, root).options,
);
const checker = program.getTypeChecker();
for (const [name, path] of Object.entries(modules)) {
  surface[name] = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
    .flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isType = symbol.flags & ts.SymbolFlags.Type;
      const hasMembers =
        symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) && !name.startsWith('postgres');
      const members = hasMembers ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
      return [
        ...(symbol.flags & ts.SymbolFlags.Value ? [exported.name] : []),
        ...(isType ? [`type:${exported.name}`] : []),
        ...members
          .filter((member) => !member.name.startsWith('#'))
          .map((member) => `${exported.name}.${member.name}`),
      ];
    });
}

rmSync(work, { recursive: true });
const lines = Object.entries(surface).map(([place, names]) => [place, [...new Set(names)].sort().join(' ')]);
console.log(JSON.stringify(Object.fromEntries(lines), null, 2));
