import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../helpers/files.js';

const BUF_NAMES = { json: 'json', binary: 'binpb', text: 'txtpb' };

export type BufFormat = keyof typeof BUF_NAMES;

/** `buf convert`, with the schema in this folder. */
export function bufConvert(
  folder: string,
  type: string,
  input: Uint8Array | string,
  from: BufFormat,
  to: BufFormat,
) {
  const formats = [`--from=-#format=${BUF_NAMES[from]}`, `--to=-#format=${BUF_NAMES[to]}`];
  return execFileSync(
    process.execPath,
    [join(ROOT, 'node_modules/@bufbuild/buf/bin/buf'), 'convert', folder, `--type=${type}`, ...formats],
    {
      input,
      maxBuffer: 2 ** 28,
    },
  );
}
