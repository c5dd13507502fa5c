import { readFileSync } from 'node:fs';
import { causeOf, InputError } from './errors.js';

/** Reads a whole file, or says why it cannot. */
export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}

/** Decodes a text file. `file` names it in errors. */
export function decodeText(bytes: Uint8Array, file: string): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`${file}: the text is not UTF-8`);
  }
}

export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}
