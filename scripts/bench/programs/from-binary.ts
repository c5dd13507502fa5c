import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type DescMessage, fromBinary } from '@bufbuild/protobuf';
import { BinaryReader } from '@bufbuild/protobuf/wire';

const [corpus = '', path = '', mode] = process.argv.slice(2);
const { PlanSchema, is } = createRequire(path)(path) as {
  PlanSchema: DescMessage;
  is: (typeName: string, value: unknown) => boolean;
};

const reader = new BinaryReader(readFileSync(corpus));
const messages: Uint8Array[] = [];
while (reader.pos < reader.len) messages.push(reader.bytes());

if (mode === 'stream') for (const bytes of messages) fromBinary(PlanSchema, bytes);
else {
  // As in a handler, each message is checked right after it is decoded. The first pass warms up.
  const seconds = { decode: 0, is: 0 };
  for (const isTimed of [false, true]) {
    for (const bytes of messages) {
      const start = performance.now();
      const plan = fromBinary(PlanSchema, bytes);
      const decoded = performance.now();
      if (!is('Plan', plan)) throw new Error('A message is rejected, and so not checked to its end.');
      if (!isTimed) continue;
      seconds.is += (performance.now() - decoded) / 1000;
      seconds.decode += (decoded - start) / 1000;
    }
  }
  console.log(mode === 'is' ? seconds.is : seconds.decode);
}
