import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A folder outside the checkout that holds these files until the test file ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'protonarrow-'));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** A path in the shared material. Only tests under `test/shared` may use it. */
export function shared(...parts: string[]) {
  const folder = process.env.PROTONARROW_SHARED;
  if (!folder)
    throw new Error('Set PROTONARROW_SHARED to the folder that holds corpora/, schemas/ and tools/.');
  return resolve(folder, ...parts);
}
