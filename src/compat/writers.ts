import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { NOTICE } from '../emit/header.js';
import { namesByNumber, numbersByName } from '../emit/outputs/enum-maps.js';
import { enumStatements } from '../emit/outputs/enums.js';
import { printStatements, type GeneratedFile } from '../emit/print.js';
import { writeAtomically } from '../output/write.js';
import { causeOf, InputError } from '../support/errors.js';
import { buildersOf } from './builders.js';
import { oneWayLookup, tableStatements, TO_INT, TO_STRING, twoWayLookup } from './lookups.js';
import { withExtension } from './short-names.js';
import { NESTED_OBJ } from './nested-obj.js';
import type { Options } from './options.js';
import { nodeSpecs, runtimeSchemaOf, type NodeSpec } from './runtime-schema.js';
import type { Source } from './source.js';
import { typesOf } from './types.js';
import { viewOf, type View } from './view.js';

/** The files of one output, or none if it is switched off. */
type Writer = (options: Options, view: View, source: Source) => GeneratedFile[];

/** An empty name skips the file. */
function file(name: string, extension: string, text: string): GeneratedFile[] {
  return name === '' ? [] : [{ path: withExtension(name, extension), text }];
}

const code = (name: string, text: string) => file(name, '.ts', text);
const json = (name: string, value: unknown) => file(name, '.json', `${JSON.stringify(value, null, 2)}\n`);

export const WRITERS = {
  enumMaps: ({ enums: { enumMap } }, view) => {
    if (!enumMap.enabled) return [];
    const tables = [
      [enumMap.toIntOutFile, 'enumToIntMap', numbersByName(view)],
      [enumMap.toStrOutFile, 'enumToStrMap', namesByNumber(view)],
    ] as const;
    return tables.flatMap(([filename, name, table]) =>
      enumMap.format === 'json'
        ? json(filename, table)
        : code(filename, printStatements(tableStatements(name, table))),
    );
  },

  types: ({ types }, view) => (types.enabled ? code(types.filename, printStatements(typesOf(view))) : []),

  enums: ({ enums }, view) =>
    enums.enabled ? code(enums.filename, printStatements(enumStatements(view))) : [],

  utilsEnums: ({ utils: { enums } }, view) => {
    if (!enums.enabled) return [];
    if (!enums.unidirectional) return code(enums.filename, twoWayLookup(view));
    const isNested = enums.outputFormat === 'nestedObjects';
    return [
      ...code(enums.toIntFilename, oneWayLookup(view, TO_INT, isNested)),
      ...code(enums.toStringFilename, oneWayLookup(view, TO_STRING, isNested)),
    ];
  },

  astHelpers: ({ utils: { astHelpers } }, view) => {
    if (!astHelpers.enabled) return [];
    return [
      ...(astHelpers.inlineNestedObj ? code(astHelpers.nestedObjFile, NESTED_OBJ) : []),
      ...code(astHelpers.filename, buildersOf(view, 'bare', astHelpers.typesSource)),
    ];
  },

  wrappedAstHelpers: ({ utils: { astHelpers, wrappedAstHelpers } }, view) => {
    if (!wrappedAstHelpers.enabled) return [];
    return code(wrappedAstHelpers.filename, buildersOf(view, 'wrapped', astHelpers.typesSource));
  },

  runtimeSchema: (options, _, source) => {
    const { enabled, filename, format } = options.runtimeSchema;
    if (!enabled) return [];
    const specs = allNodeSpecs(source, options);
    return format === 'typescript' ? code(filename, runtimeSchemaOf(specs)) : json(filename, specs);
  },
} satisfies Record<string, Writer>;

/** `exclude` does not reach the runtime schema. */
export function allNodeSpecs(source: Source, options: Options): NodeSpec[] {
  return nodeSpecs(viewOf(source, { ...options, exclude: [] }));
}

export function write(
  source: Source,
  options: Options,
  writers: readonly Writer[] = Object.values(WRITERS),
): void {
  const view = viewOf(source, options);
  const files = writers.flatMap((writer) => writer(options, view, source));
  save(files, options);
}

/** Replaces whatever is there: pg-proto-parser's files, and those with no header, do not have our notice. */
export function save(files: readonly GeneratedFile[], { outDir, includeHeader }: Options): void {
  try {
    mkdirSync(outDir, { recursive: true });
  } catch (error) {
    throw new InputError(`${outDir}: cannot make this folder: ${causeOf(error)}.`);
  }
  const header = (path: string) => (includeHeader && path.endsWith('.ts') ? `// ${NOTICE}\n\n` : '');
  writeAtomically(new Map(files.map(({ path, text }) => [join(outDir, path), header(path) + text])));
}
