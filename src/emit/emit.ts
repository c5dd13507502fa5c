import { inSetting } from '../narrow/settings/named.js';
import type { Model } from '../narrow/types.js';
import { findMessage } from '../schema/lookup.js';
import type { Schema } from '../schema/schema.js';
import { limitNote } from '../shape/arms.js';
import { defaultNamed } from '../shape/fills.js';
import { UsageError } from '../support/errors.js';
import { createBlueprint, type Module, type Output } from './blueprint.js';
import { optionKey } from './event-list.js';
import { indexFile } from './index-file.js';
import { DEFAULT_OUTPUTS, OUTPUTS, type EmitOptions, type OutputName } from './options.js';
import { amqp } from './outputs/amqp.js';
import { builders } from './outputs/builders.js';
import { codec } from './outputs/codec.js';
import { enumMaps } from './outputs/enum-maps.js';
import { enumUtils } from './outputs/enum-utils.js';
import { enums } from './outputs/enums.js';
import { events } from './outputs/events.js';
import { guards } from './outputs/guards.js';
import { jsonSchema } from './outputs/json-schema.js';
import { runtimeSchema } from './outputs/runtime-schema.js';
import { services } from './outputs/services.js';
import { types } from './outputs/types.js';
import { walk } from './outputs/walk.js';
import { printModule, type GeneratedFile } from './print.js';
import { runtimeFiles } from './runtime-files.js';

const EMITTERS: Readonly<Record<OutputName, Output>> = {
  types,
  enums,
  'enum-utils': enumUtils,
  'enum-maps': enumMaps,
  builders,
  'runtime-schema': runtimeSchema,
  guards,
  walk,
  'json-schema': jsonSchema,
  codec,
  services,
  events,
  amqp,
};

/** The chosen outputs as files, not yet formatted. */
export function emit(model: Model, options: EmitOptions): { files: GeneratedFile[]; notes: string[] } {
  const blueprint = createBlueprint(model, options);
  assertNames(model.schema, options);
  const listed: Module[] = [];
  const runtime: string[] = [];
  // By path, because outputs may share an internal module.
  const files = new Map<string, GeneratedFile>();
  for (const [name, output] of chosenOutputs(options)) {
    const modules = output.emit(blueprint);
    for (const file of modules.map(printModule)) files.set(file.path, file);
    if (modules.some((each) => 'statements' in each))
      runtime.push(...(output.runtime ?? []), ...((model.strict && output.strictRuntime) || []));
    if (!output.isSeparate && !options.separate?.includes(name)) listed.push(...modules);
  }
  return {
    files: [
      printModule(indexFile(listed, blueprint)),
      ...files.values(),
      ...runtimeFiles(runtime, blueprint),
    ],
    notes: limitNote(model, blueprint.shapes.pastLimit()),
  };
}

/** A name that means nothing is an error, even where no chosen output would read it. */
function assertNames(
  schema: Schema,
  { defaults = {}, events = [], eventTypes = {}, eventOption }: EmitOptions,
): void {
  inSetting('defaults', () => Object.keys(defaults).map((entry) => defaultNamed(schema, entry)));
  inSetting('events', () => events.map((name) => findMessage(schema, name)));
  inSetting('eventTypes', () => Object.values(eventTypes).map((name) => findMessage(schema, name)));
  if (eventOption !== undefined) inSetting('eventOption', () => optionKey(schema, eventOption));
}

function chosenOutputs(options: EmitOptions): [OutputName, Output][] {
  const chosen = new Set(options.emit ?? DEFAULT_OUTPUTS);
  for (const name of chosen) {
    if (EMITTERS[name].readsJson && options.unions === 'bare') {
      throw new UsageError(`The output "${name}" handles JSON as it is, so it cannot go with bare unions.`);
    }
    for (const needed of EMITTERS[name].needs ?? []) chosen.add(needed);
  }
  return OUTPUTS.filter((name) => chosen.has(name)).map((name) => [name, EMITTERS[name]]);
}
