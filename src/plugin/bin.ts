#!/usr/bin/env node
import { buffer } from 'node:stream/consumers';
import { respond } from './plugin.js';
import { readRequest, type Request } from './protocol.js';

const USAGE = `protoc-gen-narrow is "protonarrow generate" as a plugin. Run it through buf or protoc:
  protoc --narrow_out=src/shop --narrow_opt=profile=profile.json shop.proto
`;

async function requestOnStdin(): Promise<Request | undefined> {
  if (process.stdin.isTTY || process.argv.length > 2) return undefined;
  try {
    return readRequest(await buffer(process.stdin));
  } catch {
    return undefined;
  }
}

void requestOnStdin().then(async (request) => {
  if (!request?.files.size) {
    process.stderr.write(USAGE);
    process.exitCode = process.argv.includes('--help') ? 0 : 2;
    return;
  }
  const { response, notes } = await respond(request);
  for (const note of notes) process.stderr.write(`${note}\n`);
  process.stdout.write(response);
});
