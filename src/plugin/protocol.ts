import { Reader, Writer } from 'protobufjs/minimal.js';
import type { GeneratedFile } from '../emit/print.js';
import { numbersOf } from '../schema/descriptor/decode.js';
import { EDITIONS } from '../schema/language.js';

// From google/protobuf/compiler/plugin.proto and descriptor.proto.
const REQUEST = { fileToGenerate: 1, parameter: 2, compilerVersion: 3, protoFile: 15, sourceFile: 17 };
const RESPONSE = { error: 1, supportedFeatures: 2, minimumEdition: 3, maximumEdition: 4, file: 15 };
const FILE = { name: 1, content: 15 };
const FEATURE = { proto3Optional: 1, editions: 2 };

const varint = (field: number) => field << 3;
const delimited = (field: number) => (field << 3) | 2;
const edition = (name: string | undefined) => numbersOf('Edition')[`EDITION_${name}`] as number;

export interface Request {
  readonly parameter: string;
  /** Each file's `FileDescriptorProto` by its name, undecoded, since its custom options need the files themselves. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The names of the files that were asked for. The others are their imports. */
  readonly asked: readonly string[];
  /** protoc tells its version, and buf does not. */
  readonly isFromProtoc: boolean;
}

export function readRequest(bytes: Uint8Array): Request {
  const field = fieldsOf(bytes);
  // The compiler takes options with source retention out of the files that were asked for, and gives them again whole.
  const files = [...field(REQUEST.protoFile), ...field(REQUEST.sourceFile)];
  return {
    parameter: String(field(REQUEST.parameter).at(-1) ?? ''),
    files: new Map(files.map((file) => [String(fieldsOf(file)(FILE.name).at(-1)), file])),
    asked: field(REQUEST.fileToGenerate).map(String),
    isFromProtoc: field(REQUEST.compilerVersion).length > 0,
  };
}

/** The values of a message's length-delimited fields, by number. */
function fieldsOf(bytes: Uint8Array): (field: number) => Buffer[] {
  const reader = Reader.create(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const values: [tag: number, value: Buffer][] = [];
  while (reader.pos < reader.len) {
    const tag = reader.uint32();
    if (tag === delimited(tag >>> 3)) values.push([tag, reader.bytes() as Buffer]);
    else reader.skipType(tag & 7);
  }
  return (field) => values.filter(([tag]) => tag === delimited(field)).map(([, value]) => value);
}

export function writeResponse(files: readonly GeneratedFile[], error?: string): Uint8Array {
  const writer = Writer.create();
  if (error !== undefined) writer.uint32(delimited(RESPONSE.error)).string(error);
  writer.uint32(varint(RESPONSE.supportedFeatures)).uint32(FEATURE.proto3Optional | FEATURE.editions);
  writer.uint32(varint(RESPONSE.minimumEdition)).int32(edition('PROTO2'));
  writer.uint32(varint(RESPONSE.maximumEdition)).int32(edition(EDITIONS.at(-1)));
  for (const { path, text } of files) {
    writer.uint32(delimited(RESPONSE.file)).fork();
    writer.uint32(delimited(FILE.name)).string(path).uint32(delimited(FILE.content)).string(text).ldelim();
  }
  return writer.finish();
}
