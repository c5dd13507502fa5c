import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { causeOf, InputError } from '../support/errors.js';
import { decodeText, readBytes } from '../support/text.js';
import { holdSignals, removeLeftovers } from './leftovers.js';

/** Writes every file beside its place before it moves any into place, so that a failure leaves each old one whole. */
export function writeAtomically(files: ReadonlyMap<string, string | Uint8Array>): void {
  const staged = new Map<string, string>();
  const newFolders: string[] = [];
  let current = '';
  let release: (() => void) | undefined;
  try {
    for (const [path, content] of files) {
      current = path;
      const old = fs.statSync(path, { throwIfNoEntry: false });
      // A device or a pipe, such as /dev/stdout, cannot be replaced.
      if (old && !old.isFile()) {
        fs.writeFileSync(path, content);
        continue;
      }
      const target = old ? fs.realpathSync(path) : path;
      const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
      const made = fs.mkdirSync(dirname(target), { recursive: true });
      if (made !== undefined) newFolders.push(made);
      release ??= holdSignals();
      removeLeftovers(dirname(target), basename(target));
      staged.set(temporary, target);
      fs.writeFileSync(temporary, content, { flush: true });
      if (old) fs.chmodSync(temporary, old.mode);
    }
    for (const [temporary, target] of staged) fs.renameSync(temporary, (current = target));
  } catch (error) {
    for (const temporary of staged.keys()) fs.rmSync(temporary, { force: true });
    for (const folder of newFolders.reverse()) removeIfEmpty(folder);
    throw new InputError(`${current}: cannot write it: ${causeOf(error)}.`);
  } finally {
    release?.();
  }
}

/** With the empty folders in it. Another process may have put a file there since it was made. */
function removeIfEmpty(folder: string): void {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  if (entries.every((entry) => entry.isDirectory())) fs.rmSync(folder, { recursive: true });
}

/** A file's text, however it was saved. Undefined if there is no file. */
export function existingText(path: string): string | undefined {
  if (!fs.existsSync(path)) return undefined;
  const bytes = readBytes(path);
  try {
    return decodeText(bytes, path);
  } catch {
    return bytes.toString('latin1');
  }
}

/** Refuses to write over a file that is something else: a slip in a flag must not cost a corpus. */
export function assertReplaceable(path: string, mark: string, what: string): void {
  const isFile = fs.existsSync(path) && fs.statSync(path).isFile();
  if (!isFile || fs.statSync(path).size === 0) return;
  const head = Buffer.alloc(1024);
  const descriptor = fs.openSync(path, 'r');
  fs.readSync(descriptor, head);
  fs.closeSync(descriptor);
  // Without its zeros, UTF-16 reads as ASCII.
  if (head.toString('latin1').replaceAll('\0', '').includes(mark)) return;
  throw new InputError(
    `${path}: this file is not ${what}, so it was left alone. Remove it, or name another.`,
  );
}
