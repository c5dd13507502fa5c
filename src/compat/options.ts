import type { Profile } from '../profile/profile.js';
import { isObject } from '../runtime/leaves.js';

/** The options of pg-proto-parser, and `profile`. See docs/add-ons/pg-proto-parser.md. */
export interface PgProtoStoreOptions {
  /** A profile, or its path. It narrows the types, and makes them true to the corpus. */
  profile?: string | Profile;
  outDir?: string;
  includeHeader?: boolean;
  exclude?: string[];
  types?: {
    enabled?: boolean;
    filename?: string;
    optionalFields?: boolean;
    enumsSource?: string;
    wrappedNodeTypeExport?: boolean;
  };
  enums?: {
    enabled?: boolean;
    filename?: string;
    enumsAsTypeUnion?: boolean;
    removeUndefinedAt0?: boolean;
    enumMap?: { enabled?: boolean; format?: 'json' | 'ts'; toIntOutFile?: string; toStrOutFile?: string };
  };
  utils?: {
    enums?: {
      enabled?: boolean;
      filename?: string;
      unidirectional?: boolean;
      toIntFilename?: string;
      toStringFilename?: string;
      outputFormat?: 'switchStatements' | 'nestedObjects';
    };
    astHelpers?: {
      enabled?: boolean;
      filename?: string;
      typesSource?: string;
      inlineNestedObj?: boolean;
      nestedObjFile?: string;
    };
    wrappedAstHelpers?: { enabled?: boolean; filename?: string };
  };
  runtimeSchema?: { enabled?: boolean; filename?: string; format?: 'json' | 'typescript' };
}

export interface ParseProtoOptions {
  keepCase?: boolean;
  alternateCommentMode?: boolean;
  preferTrailingComment?: boolean;
}

export type PgProtoParserOptions = PgProtoStoreOptions & { parser?: ParseProtoOptions };

type Complete<Given> = Given extends unknown[] ? Given : { [Key in keyof Given]-?: Complete<Given[Key]> };

/** The options with their defaults filled in. */
export type Options = Complete<Omit<PgProtoParserOptions, 'profile'>> & Pick<PgProtoParserOptions, 'profile'>;

export const defaultPgProtoParserOptions: PgProtoParserOptions = {
  outDir: `${process.cwd()}/out`,
  includeHeader: true,
  exclude: [],
  types: {
    enabled: false,
    filename: 'types.ts',
    optionalFields: true,
    enumsSource: './enums',
    wrappedNodeTypeExport: true,
  },
  enums: {
    enabled: false,
    filename: 'enums.ts',
    enumsAsTypeUnion: true,
    removeUndefinedAt0: true,
    enumMap: { enabled: false, format: 'ts', toIntOutFile: 'enums2int.ts', toStrOutFile: 'enums2str.ts' },
  },
  utils: {
    enums: {
      enabled: false,
      filename: 'utils.ts',
      unidirectional: false,
      toIntFilename: 'enum-to-int.ts',
      toStringFilename: 'enum-to-string.ts',
      outputFormat: 'switchStatements',
    },
    astHelpers: {
      enabled: false,
      filename: 'asts.ts',
      typesSource: './types',
      inlineNestedObj: false,
      nestedObjFile: 'nested-obj.ts',
    },
    wrappedAstHelpers: { enabled: false, filename: 'wrapped-asts.ts' },
  },
  runtimeSchema: { enabled: false, filename: 'runtime-schema', format: 'json' },
  parser: { keepCase: false, alternateCommentMode: true, preferTrailingComment: false },
} satisfies Options;

export function getOptionsWithDefaults(options: PgProtoParserOptions = {}): PgProtoParserOptions {
  return completed(options);
}

export function completed(options: PgProtoParserOptions): Options {
  return merged(defaultPgProtoParserOptions, options) as Options;
}

function merged(usual: unknown, given: unknown): unknown {
  // As in pg-proto-parser, a switch that is given as `undefined` is off.
  if (typeof usual === 'boolean') return given;
  if (!isObject(usual)) return structuredClone(given ?? usual);
  const own = isObject(given) ? given : {};
  const known = Object.entries(usual).map(([key, value]) => [
    key,
    merged(value, key in own ? own[key] : value),
  ]);
  return { ...own, ...Object.fromEntries(known) };
}
