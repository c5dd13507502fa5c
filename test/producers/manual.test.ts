// The recipes for captures, each on what the real tool wrote.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import * as http from 'node:http';
import * as http2 from 'node:http2';
import { join } from 'node:path';
import { createFileRegistry, fromBinary, fromJsonString, toBinary } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { connectNodeAdapter } from '@connectrpc/connect-node';
import { chromium } from 'playwright-core';
import { blocksIn } from '../helpers/docs.js';
import { writeFiles } from '../helpers/files.js';
import { example, read } from '../helpers/shop.js';
import { projectFor, shell } from '../manual/follow.js';

const [grpcurl, kcat, har, pubsub, python, fromPython, ...others] = blocksIn('docs/how-to/capture.md').map(
  ({ code }) => code,
);
const SERVICE = `syntax = "proto3"; package shop; import "shop.proto";
  message Query {}
  service Shipments { rpc List(Query) returns (stream Shipment); }`;

async function succeed(cwd: string, commands: string) {
  const { code, printed } = await shell(cwd, commands);
  expect({ code, printed }).toEqual({ code: 0, printed });
  return printed;
}

/** The page's project, with the shop's shipments as protobuf-es has them. */
async function shop() {
  const cwd = projectFor('docs/how-to/capture.md');
  writeFiles(cwd, { 'service.proto': SERVICE });
  await succeed(cwd, 'rm protonarrow.config.json; protoc --include_imports -o set.binpb service.proto');
  const registry = createFileRegistry(
    fromBinary(FileDescriptorSetSchema, readFileSync(join(cwd, 'set.binpb'))),
  );
  const type = registry.getMessage('shop.Shipment')!;
  const shipments = example('shipments.jsonl')
    .trim()
    .split('\n')
    .map((line) => fromJsonString(type, line));
  async function* list() {
    yield* shipments;
  }
  const handler = connectNodeAdapter({
    routes: (router) => router.service(registry.getService('shop.Shipments')!, { list } as any),
    fallback: (_, response) => response.end('<p>The shop'),
  });
  return { cwd, handler, records: shipments.map((each) => Buffer.from(toBinary(type, each))) };
}

async function serving(server: http.Server | http2.Http2Server, use: (address: string) => Promise<unknown>) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await use(`127.0.0.1:${(server.address() as any).port}`);
  } finally {
    server.close();
  }
}

/** The capture must count as the shipments themselves do. */
async function expectShipments(cwd: string) {
  writeFiles(cwd, { 'plain.json': '{ "schema": "shop.proto", "type": "Shipment", "profile": "-" }' });
  const plain = await succeed(cwd, 'protonarrow infer shipments.jsonl --config plain.json --quiet');
  expect(read(cwd, 'protonarrow.profile.json')).toBe(plain);
}

test('each recipe has a test', () => expect(others).toEqual([]));

test.each(['json', 'text'])('grpcurl, in %s', async (format) => {
  const { cwd, handler } = await shop();
  await serving(http2.createServer(handler), (address) =>
    succeed(cwd, grpcurl.replace('localhost:50051', `-format ${format} ${address}`)),
  );
  await expectShipments(cwd);
});

test("kcat, on librdkafka's own broker for tests", async () => {
  const { cwd, records } = await shop();
  // A zero, the schema's id, and a zero for the file's first message.
  const header = Buffer.of(0, 0, 0, 0, 7, 0);
  writeFiles(
    cwd,
    Object.fromEntries(records.map((bytes, at) => [`records/${at}`, Buffer.concat([header, bytes])])),
  );
  // The broker lives inside this producer.
  const broker = spawn('kcat', ['-P', '-t', 'unused', '-b', '127.0.0.1:1', '-X', 'test.mock.num.brokers=1']);
  try {
    let address;
    for await (const text of broker.stderr.iterator({ destroyOnReturn: false }))
      if ((address = /replaced with (127\.0\.0\.1:\d+)/.exec(String(text))?.[1])) break;
    await succeed(cwd, `kcat -P -b ${address} -t shipments records/*`);
    // A tombstone, which is no message.
    await succeed(cwd, `echo key: | kcat -P -b ${address} -t shipments -K : -Z`);
    await succeed(cwd, kcat.replace('localhost:9092', address!));
  } finally {
    broker.kill('SIGKILL');
  }
  await expectShipments(cwd);
});

test("the HAR of a browser's call in grpc-web", async () => {
  const { cwd, handler } = await shop();
  await serving(http.createServer(handler), async (address) => {
    const browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
      args: ['--disable-background-networking'],
    });
    try {
      const context = await browser.newContext({ recordHar: { path: join(cwd, 'calls.har') } });
      const page = await context.newPage();
      await page.goto(`http://${address}/`);
      const headers = { 'content-type': 'application/grpc-web+proto' };
      await page.evaluate(
        `fetch('/shop.Shipments/List', { method: 'POST', headers: ${JSON.stringify(headers)}, body: new Uint8Array(5) })
           .then((response) => response.arrayBuffer())`,
      );
      await context.close();
    } finally {
      await browser.close();
    }
    await succeed(cwd, har.replace('localhost:8080', address));
  });
  await expectShipments(cwd);
});

// Nothing here can pull from Pub/Sub, so these follow its API's ReceivedMessage.
test('messages from Pub/Sub', async () => {
  const { cwd, records } = await shop();
  const pulled = records.map((bytes, at) => ({
    ackId: 'a',
    message: { data: bytes.toString('base64'), messageId: String(at) },
  }));
  writeFiles(cwd, { 'pulled.json': JSON.stringify(pulled, null, 2) });
  await succeed(cwd, pubsub);
  await expectShipments(cwd);
});

test("Python's MessageToDict", async () => {
  const { cwd } = await shop();
  const opening = `from google.protobuf.json_format import Parse
from shop_pb2 import Shipment
shipments = [Parse(line, Shipment()) for line in open("shipments.jsonl")]
`;
  writeFiles(cwd, { 'dump.py': opening + python });
  await succeed(cwd, `protoc --python_out=. shop.proto; ${process.env.PYTHON ?? '/usr/bin/python3'} dump.py`);
  await succeed(cwd, fromPython);
  await expectShipments(cwd);
});
