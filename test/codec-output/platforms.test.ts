import { execFileSync } from 'node:child_process';
import { webcrypto } from 'node:crypto';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { schemaFromSources } from '../../src/schema/load.js';
import { compile, generateInto, project } from '../helpers/compile.js';

// Its names are those that the generated modules use for their own ends.
const schema = schemaFromSources({
  'a.proto': `syntax = "proto3";
    message Uint8Array { int64 id = 1; string text = 2; } enum Name { NONE = 0; }
    message Promise {} message Partial {} message MessageName {} message CloudEvent {} message WireError {}`,
});

const MAIN = `
  import { createPublisher, decode, dispatch, encode, type Uint8Array as Note } from './index.js';

  export const sent: globalThis.Uint8Array<ArrayBuffer> = encode('Uint8Array', { id: '-9007199254740993', text: 'é' });
  const note: Note = decode('Uint8Array', sent);
  export const result = new Promise((resolve) => {
    const handlers = { uint8Array: (data: Note) => resolve(JSON.stringify(data)) };
    void createPublisher((request) => dispatch(handlers, request), { mode: 'binary' }).uint8Array(note);
  });

  export function mistakes() {
    // @ts-expect-error An enum has no encoding of its own.
    decode('Name', sent);
    // @ts-expect-error The id is a string.
    encode('Uint8Array', { id: 1 });
  }`;

const RESULT = '{"id":"-9007199254740993","text":"é"}';

const generated = (type = 'module') =>
  generateInto(
    schema,
    undefined,
    { emit: ['codec', 'events'], events: ['Uint8Array'] },
    project({ 'main.ts': MAIN, 'package.json': JSON.stringify({ type }) }),
  );

test.each([
  [5, ['es2020'], []],
  [6, ['es2020'], []],
  [7, ['es2020', 'dom'], []],
  [7, ['es2020'], ['node']],
  [7, ['esnext', 'dom'], ['node']],
] as const)('codec and events compile under TypeScript %i with %j and %j', async (version, lib, types) => {
  const options = { target: 'es2020', lib, types, skipLibCheck: types.length > 0 };
  expect(compile(await generated(), version, options)).toEqual([]);
});

test.each(['module', 'commonjs'])('they run in Node after tsc, in a package of type %s', async (type) => {
  const folder = await generated(type);
  const options = {
    ...{ module: 'nodenext', moduleResolution: 'nodenext', verbatimModuleSyntax: type === 'module' },
    ...{ noEmit: false, allowImportingTsExtensions: false, outDir: 'dist' },
  };
  expect(compile(folder, 7, options)).toEqual([]);
  const script = "import('./dist/main.js').then(({ result }) => result).then(console.log)";
  expect(String(execFileSync(process.execPath, ['-e', script], { cwd: folder })).trim()).toBe(RESULT);
});

test('they run with only the globals of a browser', async () => {
  const entryPoints = [join(await generated(), 'main.ts')];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, write: false, globalName: 'main' });
  const globals = { crypto: webcrypto, TextDecoder, TextEncoder, atob };
  expect(await runInNewContext(`${outputFiles[0].text}; main.result`, globals)).toBe(RESULT);
});
