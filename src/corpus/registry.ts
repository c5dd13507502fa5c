interface Registration {
  readonly extensions: readonly string[];
  /** The module in `formats/` that exports its `format`. */
  readonly reader: string;
  /** The module that exports its `writer`, if it can be written too. */
  readonly writer?: string;
  /** Set for an extension that is often not data. Such a file counts only if it is named, or matches a glob. */
  readonly notInFolders?: true;
}

/** Every format. It names their modules, so that a run loads only those that it uses. */
export const REGISTRY = {
  json: { extensions: ['.json'], reader: 'json/read', writer: 'json/write' },
  jsonl: { extensions: ['.jsonl', '.ndjson'], reader: 'json/lines' },
  yaml: { extensions: ['.yaml', '.yml'], reader: 'yaml/read' },
  sql: { extensions: ['.sql', '.psql', '.pgsql'], reader: 'sql/read' },
  binary: { extensions: ['.binpb', '.pb', '.bin', '.protobin', '.onnx'], reader: 'binary', writer: 'binary' },
  delimited: { extensions: ['.delimited', '.ldpb'], reader: 'delimited', writer: 'delimited' },
  text: {
    extensions: ['.txtpb', '.textproto', '.textpb', '.pbtxt', '.prototxt'],
    reader: 'text/read',
    writer: 'text/write',
  },
  tagmap: { extensions: ['.tagmap'], reader: 'compact/tagmap', writer: 'compact/tagmap' },
  indexed: { extensions: ['.indexed'], reader: 'compact/indexed', writer: 'compact/indexed' },
  xml: { extensions: ['.xml'], reader: 'xml/read', writer: 'xml/write', notInFolders: true },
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
  return FORMATS.find((format) => REGISTRY[format].extensions.some((extension) => name.endsWith(extension)));
}

export function isReadInFolders(format: FormatName): boolean {
  return !('notInFolders' in REGISTRY[format]);
}
