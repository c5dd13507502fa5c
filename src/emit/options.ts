export const OUTPUTS = [
  'types',
  'enums',
  'enum-utils',
  'enum-maps',
  'builders',
  'runtime-schema',
  'guards',
  'walk',
  'json-schema',
  'codec',
  'services',
  'events',
  'amqp',
] as const;

export type OutputName = (typeof OUTPUTS)[number];

export const DEFAULT_OUTPUTS: readonly OutputName[] = ['types', 'enums', 'enum-utils'];

export const TARGETS = ['json', 'protobuf-es', 'ts-proto'] as const;

export interface EmitOptions {
  /** Whose objects the types describe. Default: `json`. */
  readonly target?: (typeof TARGETS)[number];
  /** The folder that the target's own generator writes. */
  readonly base?: string;
  /** The options that it was given, as `name=value`. */
  readonly targetOptions?: readonly string[];
  /** The outputs to write. Those that they import come with them. */
  readonly emit?: readonly OutputName[];
  /** Outputs that `index.ts` leaves out, so that only their own users load them. */
  readonly separate?: readonly OutputName[];
  readonly enums?: 'union' | 'enum' | 'const';
  /** `bare` drops the key from each variant of a wrapper, which is not how the JSON is. */
  readonly unions?: 'wrapped' | 'bare';
  readonly readonly?: boolean;
  /** Lets an optional field be `undefined`, which matters under `exactOptionalPropertyTypes`. */
  readonly explicitUndefined?: boolean;
  /** What a strict builder fills in, by `Message.field`. */
  readonly defaults?: Readonly<Record<string, string | number | boolean>>;
  /** Comments, by `Message`, `Message.field` or `Message(CASE)`. */
  readonly docs?: Readonly<Record<string, string>>;
  readonly importExtension?: '.js' | '.ts' | 'none';
  /** What `enum-maps` and `runtime-schema` are written as. */
  readonly dataFormat?: 'ts' | 'json' | 'both';
  /** Another name for `getEnumValue`. */
  readonly lookupName?: string;
  /** Puts the one-way enum lookups in a file per direction. */
  readonly splitLookups?: boolean;
  /** The boolean message option that marks an event, such as `acme.event`. */
  readonly eventOption?: string;
  /** Messages that are events. Each one's CloudEvents type is its full name. */
  readonly events?: readonly string[];
  /** CloudEvents `type` to message name. */
  readonly eventTypes?: Readonly<Record<string, string>>;
}
