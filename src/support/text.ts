import { readFileSync } from 'node:fs';
import { firstBadLine, NOT_TEXT, textCleaner, utf8Text } from './encoding.js';
import { causeOf, InputError } from './errors.js';
import { findJsonFault } from './json-fault.js';

/** Reads a whole file, or says why it cannot. */
export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}

/** Decodes a text file in UTF-8 or UTF-16, and ends its lines with `\n`. `file` names it in errors. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const clean = textCleaner()(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), true);
  const text = utf8Text(clean);
  if (text === undefined) throw new InputError(`${file}:${firstBadLine(clean)}: ${NOT_TEXT}`);
  return text;
}

export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

/** `JSON.parse`, with the line and the column of a syntax error. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const fault = findJsonFault(text);
    if (!fault) throw error;
    throw new InputError(`${file}:${fault.line}:${fault.column}: invalid JSON: ${fault.cause}`);
  }
}
