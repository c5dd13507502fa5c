import type { EmitOptions } from '../emit/options.js';
import type { GeneratedFile } from '../emit/print.js';
import { spellingNotes } from '../inspect/spelling.js';
import { figuresOf, type Figures } from '../narrow/figures.js';
import type { Model } from '../narrow/types.js';
import type { NarrowOptions } from '../narrow/options.js';
import type { Profile } from '../profile/profile.js';
import type { Schema } from '../schema/schema.js';
import { UsageError } from '../support/errors.js';
import { modelOf } from './learn.js';
import { checkedOptions } from './settings/config.js';

export interface GenerateOptions extends NarrowOptions, EmitOptions {
  /** `false` leaves the files as Babel prints them. */
  readonly prettier?: boolean;
  /** The folder that the files are bound for, whose prettier config applies. Nothing is written to it. */
  readonly out?: string;
}

export interface Generated {
  readonly files: readonly GeneratedFile[];
  readonly figures: Figures;
  /** What a user should know about the types, such as fields that have two spellings. */
  readonly notes: readonly string[];
}

/** The generated files as text. Without a profile the types are as wide as the schema. */
export async function generate(
  schema: Schema,
  profile?: Profile,
  options: GenerateOptions = {},
): Promise<Generated> {
  return generateFrom(modelOf(schema, profile, options), options);
}

/** The same, for a front end that describes the model too. A plugin may run before the files of `base` are written. */
export async function generateFrom(
  model: Model,
  given: GenerateOptions,
  isBaseReady = true,
): Promise<Generated> {
  const options = checkedOptions(given);
  const { target = 'json' } = options;
  if (target === 'json' && (options.base ?? options.targetOptions) !== undefined && !given.target)
    throw new UsageError('--base and --target-options need --target protobuf-es or --target ts-proto.');
  const { files, notes } =
    target === 'json'
      ? (await import('../emit/emit.js')).emit(model, options)
      : (await import('../targets/emit.js')).emitLayer(model, target, options, isBaseReady);
  const { formatFiles } = await import('../emit/format.js');
  return {
    files: options.prettier === false ? files : await formatFiles(files, options.out ?? '.'),
    figures: figuresOf(model),
    notes: [...(target === 'json' ? spellingNotes(model) : []), ...(model.strict?.leftOut ?? []), ...notes],
  };
}
