import { Reader, Writer } from 'protobufjs/minimal.js';
import type { GeneratedFile } from '../emit/print.js';

// From google/protobuf/compiler/plugin.proto and descriptor.proto.
const REQUEST = { parameter: 2, protoFile: 15 };
const RESPONSE = { error: 1, supportedFeatures: 2, minimumEdition: 3, maximumEdition: 4, file: 15 };
const FILE = { name: 1, content: 15 };
const FEATURE = { proto3Optional: 1, editions: 2 };
const EDITION = { proto2: 998, 2024: 1001 };

const varint = (field: number) => field << 3;
const delimited = (field: number) => (field << 3) | 2;

export interface Request {
  readonly parameter: string;
  /** Each file's `FileDescriptorProto`, undecoded, since its custom options need the files themselves. */
  readonly files: readonly Uint8Array[];
}

export function readRequest(bytes: Uint8Array): Request {
  const reader = Reader.create(bytes);
  const files: Uint8Array[] = [];
  let parameter = '';
  while (reader.pos < reader.len) {
    const tag = reader.uint32();
    if (tag === delimited(REQUEST.parameter)) parameter = reader.string();
    else if (tag === delimited(REQUEST.protoFile)) files.push(reader.bytes());
    else reader.skipType(tag & 7);
  }
  return { parameter, files };
}

export function writeResponse(files: readonly GeneratedFile[], error?: string): Uint8Array {
  const writer = Writer.create();
  if (error !== undefined) writer.uint32(delimited(RESPONSE.error)).string(error);
  writer.uint32(varint(RESPONSE.supportedFeatures)).uint32(FEATURE.proto3Optional | FEATURE.editions);
  writer.uint32(varint(RESPONSE.minimumEdition)).int32(EDITION.proto2);
  writer.uint32(varint(RESPONSE.maximumEdition)).int32(EDITION[2024]);
  for (const { path, text } of files) {
    writer.uint32(delimited(RESPONSE.file)).fork();
    writer.uint32(delimited(FILE.name)).string(path).uint32(delimited(FILE.content)).string(text).ldelim();
  }
  return writer.finish();
}
