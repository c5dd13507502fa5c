import type { Model } from '../narrow/model.js';
import { UsageError } from '../support/errors.js';
import { createContext, type Output } from './context.js';
import { indexFile } from './index-file.js';
import { DEFAULT_OUTPUTS, OUTPUTS, type EmitOptions, type OutputName } from './options.js';
import { builders } from './outputs/builders.js';
import { enumMaps } from './outputs/enum-maps.js';
import { enumUtils } from './outputs/enum-utils.js';
import { enums } from './outputs/enums.js';
import { runtimeSchema } from './outputs/runtime-schema.js';
import { types } from './outputs/types.js';
import { printModule, type GeneratedFile } from './print.js';
import { runtimeFiles } from './runtime-files.js';

const EMITTERS: Readonly<Partial<Record<OutputName, Output>>> = {
  types,
  enums,
  'enum-utils': enumUtils,
  'enum-maps': enumMaps,
  builders,
  'runtime-schema': runtimeSchema,
};

/** The chosen outputs as files, not yet formatted. */
export function emit(model: Model, options: EmitOptions): GeneratedFile[] {
  const context = createContext(model, options);
  const results = chosenOutputs(options).map((output) => ({ output, modules: output.emit(context) }));
  // Outputs may share an internal module.
  const byPath = new Map(
    results.flatMap(({ modules }) => modules).map((each) => [`${each.module} ${'json' in each}`, each]),
  );
  const modules = [...byPath.values()];
  const runtime = results.flatMap(
    ({ output, modules }) => (modules.some((each) => 'statements' in each) && output.runtime) || [],
  );
  return [...[indexFile(modules, context), ...modules].map(printModule), ...runtimeFiles(runtime, context)];
}

function chosenOutputs(options: EmitOptions): Output[] {
  const chosen = new Set(options.emit ?? DEFAULT_OUTPUTS);
  for (const name of chosen) {
    if (EMITTERS[name]?.readsJson && options.unions === 'bare') {
      throw new UsageError(`The output "${name}" handles JSON as it is, so it cannot go with bare unions.`);
    }
    for (const needed of EMITTERS[name]?.needs ?? []) chosen.add(needed);
  }
  return OUTPUTS.filter((name) => chosen.has(name)).flatMap((name) => EMITTERS[name] ?? []);
}
