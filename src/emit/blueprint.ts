import { posix } from 'node:path';
import type * as t from '@babel/types';
import type { Model } from '../narrow/types.js';
import type { Names } from '../shape/type-names.js';
import { Shapes } from '../shape/shapes.js';
import type { DataObject } from './ast.js';
import { Docs } from './docs.js';
import type { EmitOptions, OutputName } from './options.js';

/** All that an output is made from. */
export interface Blueprint {
  readonly shapes: Shapes;
  /** For what the shapes do not describe: enums' numbers, services and the wire format. */
  readonly model: Model;
  readonly names: Names;
  readonly docs: Docs;
  readonly options: EmitOptions;
  /** The path by which one module imports another. Both are named from the output's folder, as `internal/x`. */
  readonly specifier: (module: string, importer?: string) => string;
}

/** A file to be. `module` is its path without the extension. Those under `internal/` are not re-exported. */
export type Module =
  | { readonly module: string; readonly statements: readonly t.Statement[] }
  | { readonly module: string; readonly json: DataObject };

export interface Output {
  /** The outputs that it imports. */
  readonly needs?: readonly OutputName[];
  /** The files of `src/runtime` that it imports as `internal/…`. What those import comes with them. */
  readonly runtime?: readonly string[];
  /** Those that it imports only under `--strict`. */
  readonly strictRuntime?: readonly string[];
  /** Whether it handles messages as JSON has them, and so cannot go with bare unions. */
  readonly readsJson?: boolean;
  /** Whether `index.ts` always leaves it out. */
  readonly isSeparate?: boolean;
  emit(blueprint: Blueprint): Module[];
}

export function createBlueprint(model: Model, options: EmitOptions): Blueprint {
  const shapes = new Shapes(model);
  const extension = options.importExtension === 'none' ? '' : (options.importExtension ?? '.js');
  const specifier = (module: string, importer = 'index') => {
    const path = posix.relative(`/${posix.dirname(importer)}`, `/${module}`);
    return `${path.startsWith('../') ? '' : './'}${path}${extension}`;
  };
  return { shapes, model, names: shapes.names, docs: new Docs(shapes, options.docs), options, specifier };
}

/** The TypeScript form of some data, its JSON form, or both, as the options ask. */
export function inDataFormat(
  { options }: Blueprint,
  module: string,
  json: DataObject,
  statements: () => t.Statement[],
): Module[] {
  return [
    ...(options.dataFormat === 'json' ? [] : [{ module, statements: statements() }]),
    ...(options.dataFormat === 'ts' ? [] : [{ module, json }]),
  ];
}
