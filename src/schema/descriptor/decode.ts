import { gunzipSync } from 'node:zlib';
import { type INamespace, Root } from 'protobufjs';
import { isObject } from '../../runtime/leaves.js';
import { causeOf } from '../../support/errors.js';
import { decodeText, parseJson } from '../../support/text.js';
import { refusal } from '../declarations.js';
import { Descriptor } from './descriptor.js';

/** The tag of `FileDescriptorSet.file`. */
const FIRST_BYTE = 0x0a;
const GZIP = Buffer.of(0x1f, 0x8b);
const LARGEST_UNPACKED = 2 ** 28;

// Options stay bytes: which fields they have is known only once the schema is linked.
const ROOT = Root.fromJSON(
  JSON.parse(
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- its inferred type is huge and of no use
    JSON.stringify(require('protobufjs/google/protobuf/descriptor.json')).replace(
      /"type":"\w+Options"/g,
      '"type":"bytes"',
    ),
  ) as INamespace,
);

/** The numbers of an enum of `descriptor.proto`, by name. */
export function numbersOf(enumName: string): Readonly<Record<string, number>> {
  return ROOT.lookupEnum(`.google.protobuf.${enumName}`).values;
}

/** The files of a descriptor set or a buf image, which may be binary or JSON, and gzipped. */
export function decodeSet(bytes: Buffer, path: string): Descriptor[] {
  const files = new Descriptor(fieldsOfSet(unpacked(bytes, path), path), path).children('file');
  if (files.length === 0) throw refusal(path, undefined, 'this is not a descriptor set: it lists no files.');
  return files.map((file) => file.at(`${path}: ${nameOf(file)}`));
}

/** One binary `FileDescriptorProto`. */
export function decodeFile(bytes: Uint8Array, path: string): Descriptor {
  const file = new Descriptor(decode('FileDescriptorProto', bytes, path), path);
  return file.at(nameOf(file));
}

export function nameOf(file: Descriptor): string {
  const name = file.text('name');
  if (!name) throw file.damaged('name', name);
  return name;
}

function unpacked(bytes: Buffer, path: string): Buffer {
  try {
    return GZIP.equals(bytes.subarray(0, 2))
      ? gunzipSync(bytes, { maxOutputLength: LARGEST_UNPACKED })
      : bytes;
  } catch (error) {
    throw refusal(path, undefined, `it cannot be unpacked as gzip: ${causeOf(error)}.`);
  }
}

function fieldsOfSet(bytes: Buffer, path: string): Record<string, unknown> {
  // The first byte of a binary set is a line feed, and its second may well be a brace. Its third is a line
  // feed or the rest of a length, so it never starts a key.
  const head = bytes.toString('latin1', 0, 1024).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '');
  if (/\.json(\.gz)?$/i.test(path) || /^\s*\{\s*"\w+"/.test(head)) {
    const json = parseJson(decodeText(bytes, path), path);
    return isObject(json) ? json : {};
  }
  if (bytes.length === 0 || bytes[0] === FIRST_BYTE) return decode('FileDescriptorSet', bytes, path);
  throw refusal(path, undefined, 'this is neither a .proto file nor a descriptor set in binary or JSON.');
}

function decode(typeName: string, bytes: Uint8Array, path: string): Record<string, unknown> {
  try {
    return ROOT.lookupType(`.google.protobuf.${typeName}`).decode(bytes);
  } catch (error) {
    const cause = error instanceof RangeError ? 'it is cut off' : causeOf(error);
    throw refusal(path, undefined, `this is not a sound ${typeName}: ${cause}. Build it again.`);
  }
}
