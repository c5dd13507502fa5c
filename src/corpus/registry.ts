interface Registration {
  readonly extensions: readonly string[];
  /** The module in `formats/` that exports its `format`. */
  readonly reader: string;
  /** The module that exports its `writer`, if it can be written too. */
  readonly writer?: string;
}

/** Every format. It names their modules, so that a run loads only those that it uses. */
export const REGISTRY = {
  json: { extensions: ['.json', '.har'], reader: 'json/read', writer: 'json/write' },
  jsonl: { extensions: ['.jsonl', '.ndjson'], reader: 'json/lines' },
  yaml: { extensions: ['.yaml', '.yml'], reader: 'yaml/read' },
  sql: { extensions: ['.sql', '.psql', '.pgsql'], reader: 'sql/read' },
  binary: { extensions: ['.binpb', '.pb', '.bin', '.protobin', '.onnx'], reader: 'binary', writer: 'binary' },
  delimited: { extensions: ['.delimited', '.ldpb'], reader: 'delimited', writer: 'delimited' },
  grpc: { extensions: [], reader: 'captures/grpc' },
  prefixed: { extensions: [], reader: 'captures/prefixed' },
  base64: { extensions: [], reader: 'captures/base64' },
  hex: { extensions: [], reader: 'captures/hex' },
  text: {
    extensions: ['.txtpb', '.textproto', '.textpb', '.pbtxt', '.prototxt'],
    reader: 'text/read',
    writer: 'text/write',
  },
  tagmap: { extensions: ['.tagmap'], reader: 'compact/tagmap', writer: 'compact/tagmap' },
  indexed: { extensions: ['.indexed'], reader: 'compact/indexed', writer: 'compact/indexed' },
  xml: { extensions: ['.xml'], reader: 'xml/read', writer: 'xml/write' },
  cloudevents: { extensions: ['.cloudevents'], reader: 'cloudevents' },
} satisfies Record<string, Registration>;

export type FormatName = keyof typeof REGISTRY;

/** The formats that can be written too. */
export type ConvertFormat = {
  [Name in FormatName]: (typeof REGISTRY)[Name] extends { writer: string } ? Name : never;
}[FormatName];

/** The formats that `convert` reads from memory. The parser of SQL must be waited for, and events name their types. */
export type InputFormat = Exclude<FormatName, 'sql' | 'cloudevents'>;

export const FORMATS = Object.keys(REGISTRY) as readonly FormatName[];

export const CONVERT_FORMATS = FORMATS.filter((name): name is ConvertFormat => 'writer' in REGISTRY[name]);

/** The format that a file's extension stands for, in any case and through `.gz`. */
export function formatOfPath(path: string): FormatName | undefined {
  const name = path.toLowerCase().replace(/\.gz$/, '');
  return FORMATS.find((format) =>
    REGISTRY[format].extensions.some((extension: string) => name.endsWith(extension)),
  );
}

/** These often hold no messages, so such a file counts only if it is named, or matches a glob. */
export function isReadInFolders(path: string): boolean {
  return !/\.(?:xml|har)(?:\.gz)?$/i.test(path);
}

/** What binary bytes can be: a message, gRPC's frames, or a Kafka record with Confluent's header. */
export const PAYLOADS = ['binary', 'grpc', 'confluent'] as const;
