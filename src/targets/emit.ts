import { createBlueprint, type Module } from '../emit/blueprint.js';
import { indexFile } from '../emit/index-file.js';
import type { EmitOptions, OutputName } from '../emit/options.js';
import { printModule, type GeneratedFile } from '../emit/print.js';
import { runtimeFiles } from '../emit/runtime-files.js';
import type { NarrowOptions } from '../narrow/options.js';
import type { Model } from '../narrow/types.js';
import { limitNote } from '../shape/arms.js';
import { UsageError } from '../support/errors.js';
import { findBase } from './base.js';
import { decodedModel } from './decoded-model.js';
import { guardModules } from './guards.js';
import { protobufEs } from './protobuf-es.js';
import { tsProto } from './ts-proto.js';
import { LayerTypes } from './types.js';

const TARGETS = { 'protobuf-es': protobufEs, 'ts-proto': tsProto };

const ENUMS = 'Import the enums from the files in --base.';
const FOR_JSON = 'It handles ProtoJSON, so write it to another folder with --target json.';

/** What to use in place of each output that a target lacks. */
const INSTEAD: Readonly<Record<Exclude<OutputName, 'types' | 'guards'>, string>> = {
  enums: ENUMS,
  'enum-utils': ENUMS,
  'enum-maps': ENUMS,
  builders: 'Build a message with the runtime\'s "create", and narrow it with "assert" from the guards.',
  codec: 'Use the runtime\'s own "toBinary" and "fromBinary", or "encode" and "decode".',
  services: 'Use the services in --base, and guard each request in its handler.',
  'runtime-schema': "Use the runtime's own descriptors.",
  walk: FOR_JSON,
  'json-schema': FOR_JSON,
  events: FOR_JSON,
  amqp: FOR_JSON,
};

type Options = EmitOptions & NarrowOptions & { readonly out?: string };

/** The types and guards as a layer on the code that a target's generator wrote, not yet formatted. */
export function emitLayer(
  json: Model,
  name: keyof typeof TARGETS,
  options: Options,
  isBaseReady: boolean,
): { files: GeneratedFile[]; notes: string[] } {
  const { base, out = '.', emit = [], separate = [] } = options;
  const target = TARGETS[name](options.targetOptions ?? []);
  assertSensible(name, options);
  if (base === undefined)
    throw new UsageError(`--target ${name} needs --base: the folder that ${target.generator} writes.`);
  const model = decodedModel(json, target);
  const layer = {
    ...createBlueprint(model, options),
    target,
    sources: findBase(model, target, { base, out }, isBaseReady),
  };

  const types: Module = { module: 'types', statements: new LayerTypes(layer).statements() };
  const guards = emit.includes('guards') ? guardModules(layer) : [];
  const listed = [
    ...(separate.includes('types') ? [] : [types]),
    ...(separate.includes('guards') ? [] : guards),
  ];
  const modules = [indexFile(listed, layer), types, ...guards].map(printModule);
  const forGuards = [
    'api',
    'standard-schema',
    'decoded',
    model.strict && 'is-case',
    target.descriptorOf && 'unpack',
  ];
  const imported = [
    'layer',
    ...(model.strict ? ['cases'] : []),
    ...forGuards.flatMap((each) => (each && guards.length > 0 ? `guards/${each}` : [])),
  ];
  return {
    files: [...modules, ...runtimeFiles(imported, layer)],
    notes: target.oneofTag === undefined ? limitNote(model, layer.shapes.pastLimit()) : [],
  };
}

function assertSensible(name: string, options: Options): void {
  for (const output of options.emit ?? []) {
    if (output !== 'types' && output !== 'guards')
      throw new UsageError(`--target ${name} has no output "${output}". ${INSTEAD[output]}`);
  }
  const flag = options.readonly
    ? '--readonly'
    : options.unions === 'bare'
      ? '--unions bare'
      : options.removeUndefinedAt0 && '--remove-undefined-at-0';
  if (flag)
    throw new UsageError(`${flag} cannot go with --target ${name}: the types would not fit the runtime's.`);
}
