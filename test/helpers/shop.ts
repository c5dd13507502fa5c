import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch } from './files.js';

export const example = (name: string) => readFileSync(join(ROOT, 'examples/shop', name), 'utf8');

export const CONFIG = {
  schema: 'shop.proto',
  type: 'Shipment',
  corpus: 'shipments.jsonl',
  profile: 'profile.json',
  out: 'out',
};

/** A folder with the example's schema and corpus, and a config for them. */
export function shop(config: object = {}, files: Record<string, string | Uint8Array> = {}): string {
  return scratch({
    'shop.proto': example('shop.proto'),
    'shipments.jsonl': example('shipments.jsonl'),
    'protonarrow.config.json': JSON.stringify({ ...CONFIG, ...config }),
    ...files,
  });
}

export const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
