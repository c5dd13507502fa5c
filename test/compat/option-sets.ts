import type { PgProtoParserOptions } from '../../src/compat/index.js';

const enabled = true;

/** Between them these change every option. */
export const OPTION_SETS = {
  usual: {
    types: { enabled },
    enums: { enabled, enumMap: { enabled } },
    utils: { enums: { enabled }, astHelpers: { enabled }, wrappedAstHelpers: { enabled } },
    runtimeSchema: { enabled },
  },
  opposite: {
    includeHeader: false,
    exclude: ['ScanResult', 'ScanToken', 'Token', 'Node', 'NoSuchName'],
    types: {
      enabled,
      filename: 'nodes.gen.ts',
      optionalFields: false,
      enumsSource: './kinds.js',
      wrappedNodeTypeExport: false,
    },
    enums: {
      enabled,
      filename: 'kinds',
      enumsAsTypeUnion: false,
      removeUndefinedAt0: false,
      enumMap: { enabled, format: 'json', toIntOutFile: 'ints.ts', toStrOutFile: 'strings.v1.json' },
    },
    utils: {
      enums: { enabled, unidirectional: true, toIntFilename: 'to-int.js', toStringFilename: 'to-string' },
      astHelpers: {
        enabled,
        filename: 'bare.ts',
        typesSource: './nodes',
        inlineNestedObj: true,
        nestedObjFile: 'paths.ts',
      },
      wrappedAstHelpers: { enabled, filename: 'wrapped.ts' },
    },
    runtimeSchema: { enabled, filename: 'specs.json', format: 'typescript' },
    parser: { keepCase: true, alternateCommentMode: false, preferTrailingComment: true },
  },
  nestedLookups: {
    enums: { enumMap: { enabled, format: 'json', toStrOutFile: '' } },
    utils: { enums: { enabled, unidirectional: true, outputFormat: 'nestedObjects' } },
  },
  oneLookup: {
    enums: { enabled, enumsAsTypeUnion: false },
    utils: { enums: { enabled, filename: 'lookup.ts', outputFormat: 'nestedObjects' } },
  },
  nothing: {},
} satisfies Record<string, PgProtoParserOptions>;
