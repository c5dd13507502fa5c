import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer as createHttpServer, request } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { createFileRegistry, fromBinary, fromJson } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { connectNodeAdapter } from '@connectrpc/connect-node';
import * as grpc from '@grpc/grpc-js';
import { convert, loadSchema } from '../../src/index.js';
import { cli } from '../helpers/cli.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

const PROTO = `syntax = "proto3"; package shop;
  message Other { bytes blob = 1; }
  message Order { string id = 1; repeated Line lines = 2; Kind kind = 3; message Line { string sku = 1; int32 count = 2; } }
  enum Kind { KIND_UNSPECIFIED = 0; BOOK = 1; }
  service Orders { rpc Watch(Other) returns (stream Order); }`;

const cwd = scratch({ 'shop.proto': PROTO });
const schema = loadSchema(join(cwd, 'shop.proto'));
const orders = Array.from({ length: 30 }, (_, n) => ({
  id: `o${n}`,
  lines: [{ sku: 'a'.repeat(n * 9 + 1), count: n + 1 }],
  kind: 'BOOK',
}));
const binaries = orders.map((each) =>
  Buffer.from(convert(schema, 'Order', JSON.stringify(each), { from: 'json', to: 'binary' }).bytes),
);

const prefixed = (bytes: Buffer) =>
  Buffer.concat([Buffer.from(bytes.length.toString(16).padStart(8, '0'), 'hex'), bytes]);
const framed = (bytes: Buffer, flags = 0) => Buffer.concat([Buffer.of(flags), prefixed(bytes)]);
/** Schema 7, and the index of the file's second message. */
const record = (bytes: Buffer) => Buffer.concat([Buffer.of(0, 0, 0, 0, 7, 2, 2), bytes]);
const lines = (all: unknown[]) =>
  all.map((each) => `${typeof each === 'string' ? each : JSON.stringify(each)}\n`).join('');
const base64 = (bytes: Buffer) => bytes.toString('base64');

async function converted(content: string | Buffer, flags: string, name = 'capture') {
  writeFiles(cwd, { [name]: content });
  const { code, stdout, stderr } = await cli(
    ['convert', name, '--schema', 'shop.proto', '--type', 'Order', '--to', 'json', ...flags.split(' ')],
    { cwd },
  );
  return code === 0
    ? stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : stderr;
}

async function initiated(content: string | Buffer, flags: string[] = [], name = 'capture.dat') {
  const folder = scratch({ 'shop.proto': PROTO, [name]: content });
  const result = await cli(['init', name, '--schema', 'shop.proto', '--emit', 'types', ...flags], {
    cwd: folder,
  });
  if (result.code !== 0) return result.stderr;
  expect((await cli(['check'], { cwd: folder })).stderr).toContain('accept all 30 messages');
  return JSON.parse(read(folder, 'protonarrow.config.json'));
}

test.each([0, 2])('the body that grpc-js sends with the compression %i is read', async (algorithm) => {
  const server = createHttp2Server().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const options = { 'grpc.default_compression_algorithm': algorithm, 'grpc.enable_http_proxy': 0 };
  const client = new grpc.Client(address, grpc.credentials.createInsecure(), options);
  const call = client.makeClientStreamRequest(
    '/shop.Orders/Send',
    (bytes: Buffer) => bytes,
    String,
    () => undefined,
  );
  for (const bytes of binaries) call.write(bytes);
  call.end();
  const [stream] = await once(server, 'stream');
  const chunks: Buffer[] = [];
  await once(
    stream.on('data', (chunk: Buffer) => chunks.push(chunk)),
    'end',
  );
  stream.session.destroy();
  client.close();
  server.close();

  const body = Buffer.concat(chunks);
  expect([body[0], await converted(body, '--format grpc')]).toEqual([algorithm / 2, orders]);
  expect(await initiated(body)).toMatchObject({ type: 'shop.Order', format: 'grpc' });
});

test.each(['application/grpc-web+proto', 'application/connect+proto'])(
  'so is what Connect answers in %s, without its last frame',
  async (type) => {
    const set = execFileSync(join(ROOT, 'node_modules/.bin/buf'), ['build', 'shop.proto', '-o', '-'], {
      cwd,
    });
    const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, set));
    async function* watch() {
      for (const each of orders) yield fromJson(registry.getMessage('shop.Order')!, each);
    }
    const adapter = connectNodeAdapter({
      routes: (router) => router.service(registry.getService('shop.Orders')!, { watch } as never),
    });
    const server = createHttpServer(adapter).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    const sent = request({
      host: '127.0.0.1',
      port,
      path: '/shop.Orders/Watch',
      method: 'POST',
      headers: { 'content-type': type },
      agent: false,
    });
    const [response] = await once(sent.end(framed(Buffer.alloc(0))), 'response');
    const body = await buffer(response);
    server.close();
    expect(await converted(body, '--format grpc')).toEqual(orders);
  },
);

test.each<[string, string | Buffer]>([
  ['--format prefixed', Buffer.concat(binaries.map(prefixed))],
  ['--format prefixed --payload confluent', Buffer.concat(binaries.map(record).map(prefixed))],
  ['--format base64', lines(binaries.map(base64))],
  ['--format base64 --payload grpc', lines(binaries.map((each) => framed(each).toString('base64url')))],
  ['--format hex', lines(binaries.map((each) => `\\x${each.toString('hex')}`))],
  [
    '--format hex --payload confluent',
    lines(binaries.map((each) => record(each).toString('hex').toUpperCase())),
  ],
  [
    '--format text',
    orders
      .map((each) =>
        Buffer.from(convert(schema, 'Order', JSON.stringify(each), { from: 'json', to: 'text' }).bytes),
      )
      .join('\x1e'),
  ],
])('%s is read, and init finds it', async (flags, content) => {
  expect(await converted(content, flags)).toEqual(orders);
  const [, format, , payload] = flags.split(' ');
  expect(await initiated(content)).toMatchObject({ type: 'shop.Order', format, ...(payload && { payload }) });
});

test("grpcurl's blank line is an empty message, and a separator at either end is none", async () => {
  expect(await converted('\x1eid: "a"\n\x1e\n\x1eid: "b"\x1e\n', '--format text')).toEqual([
    { id: 'a' },
    {},
    { id: 'b' },
  ]);
  expect(await converted('id: "a"\n\x1e\nid 5\n', '--format text')).toContain('capture:3');
});

const call = (url: string, bytes: Buffer) => ({
  request: { url },
  response: { content: { text: base64(bytes), encoding: 'base64' } },
});
const har = {
  log: {
    entries: [
      { request: { url: '/' }, response: { content: {} } },
      call('/Watch', Buffer.concat(binaries.map((each) => framed(each)))),
    ],
  },
};

test('of an envelope init names the flags, and they work as printed', async () => {
  const pushed = lines(
    binaries.map((each, n) => ({ message: { data: base64(each), messageId: `${n}` }, subscription: 's' })),
  );
  const flags = /add: (.*)/.exec(await initiated(pushed, [], 'a.jsonl'))![1];
  expect(flags).toBe('--select message.data --payload binary');
  expect(await initiated(pushed, flags.split(' '), 'a.jsonl')).toMatchObject({
    type: 'shop.Order',
    payload: 'binary',
  });

  expect(await initiated(JSON.stringify(har), [], 'a.har')).toContain(
    "--select 'log.entries[*].response.content.text' --payload grpc",
  );
  const inHar = '--select log.entries[*].response.content.text --payload grpc';
  expect(await converted(JSON.stringify(har), inHar, 'a.har')).toContain('has no "text"');
  const where = '--where log.entries[*].request.url=/Watch';
  expect(await converted(JSON.stringify(har), `${inHar} ${where}`, 'a.har')).toEqual(orders);
  expect(await initiated(JSON.stringify(har), `${inHar} ${where}`.split(' '), 'a.har')).toMatchObject({
    type: 'shop.Order',
  });
});

test('--where counts what it leaves out apart from what is invalid', async () => {
  const documents = [
    { kind: 'A', v: 1, spec: orders[0] },
    { kind: 'B', v: 1, spec: orders[1] },
    { kind: 'A', v: 2, spec: {} },
    { spec: 5 },
  ];
  writeFiles(cwd, { 'all.jsonl': lines(documents) });
  const run = (flags: string) =>
    cli(`infer all.jsonl --schema shop.proto --type Order --select spec --profile - ${flags}`.split(' '), {
      cwd,
    });
  expect((await run('--where kind=A')).stderr).toContain('--where left out 2 documents. Read 2 messages');
  expect((await run('--where kind=A --where kind=B --where v=1')).stderr).toContain(
    'left out 2 documents. Read 2 messages',
  );
  expect(await run('--where kind=C')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--where leaves out all 4 documents'),
  });
  expect(await run('--where kind')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Write it like kind=Order'),
  });
});

test('a decoder may yield bytes', async () => {
  writeFiles(cwd, {
    'rows.cjs':
      "module.exports = (bytes) => bytes.toString().split(',').map((each) => new Uint8Array(Buffer.from(each, 'hex')));",
  });
  const content = binaries.map((each) => record(each).toString('hex')).join();
  expect(await converted(content, '--decoder ./rows.cjs --payload confluent')).toEqual(orders);
  expect(await initiated(content, ['--decoder', join(cwd, 'rows.cjs')])).toMatchObject({
    type: 'shop.Order',
    payload: 'confluent',
  });
});

const [frames, first] = [Buffer.concat(binaries.map((each) => framed(each))), framed(binaries[0]).length];

test.each<[string, string | Buffer, RegExp]>([
  ['--format delimited', frames, /not length-delimited.*give --format grpc/],
  [
    '--format delimited',
    Buffer.concat(binaries.map(prefixed)),
    /not length-delimited.*give --format prefixed/,
  ],
  ['--format binary', frames, /give --format grpc/],
  ['--format prefixed', frames, /give --format grpc/],
  ['--format grpc', Buffer.concat(binaries.map(prefixed)), /give --format prefixed/],
  [
    '--format grpc',
    frames.subarray(0, first + 3),
    new RegExp(`at byte ${first}: the capture is cut off inside the header`),
  ],
  [
    '--format grpc',
    frames.subarray(0, first + 9),
    new RegExp(`at byte ${first}: the capture is cut off or damaged`),
  ],
  [
    '--format grpc',
    Buffer.concat([framed(binaries[0]), Buffer.from('HTTP/1.1')]),
    new RegExp(`at byte ${first}: this is no gRPC frame`),
  ],
  ['--format grpc', Buffer.from('00ffffffff00', 'hex'), /at byte 0: the message is larger than the limit/],
  ['--format grpc', framed(binaries[0], 1), /compressed, but is damaged or not gzip/],
  ['--format grpc', framed(gzipSync(Buffer.alloc(2 ** 28 + 1), { level: 1 }), 1), /larger than the limit/],
  ['--format base64', 'CgFh\nCg!h\n', /capture:2: this is not base64, at character 3/],
  ['--format base64', 'CgFhC\n', /base64 is cut off/],
  ['--format hex', '0a016\n', /hex is cut off/],
  ['--format base64', base64(record(binaries[0])), /give --payload confluent/],
  ['--format binary --payload confluent', binaries[0], /no header of Confluent's/],
  [
    '--format binary --payload confluent',
    Buffer.of(0, 0, 0, 0, 7, 0),
    /says that it is a shop.Other, not a shop.Order/,
  ],
  [
    '--format binary --payload confluent',
    Buffer.of(0, 0, 0, 0, 7, 4, 2),
    /cut off inside Confluent's header/,
  ],
  ['--format json --payload binary', '{}', /Give --select/],
])('%s on the wrong bytes is an error (%#)', async (flags, content, error) => {
  expect(await converted(content, flags)).toMatch(error);
});

test('delimited messages that are empty are still read', async () => {
  expect(
    await converted(
      Buffer.concat([Buffer.of(0, 0, binaries[0].length), binaries[0], Buffer.of(0)]),
      '--format delimited',
    ),
  ).toEqual([{}, {}, orders[0], {}]);
});
