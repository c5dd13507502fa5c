import type { EmitOptions } from '../emit/options.js';
import type { GeneratedFile } from '../emit/print.js';
import { spellingNotes } from '../inspect/spelling.js';
import { figuresOf, type Figures } from '../narrow/figures.js';
import type { Model } from '../narrow/types.js';
import type { NarrowOptions } from '../narrow/options.js';
import type { Profile } from '../profile/profile.js';
import type { Schema } from '../schema/schema.js';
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

/** The same, for a front end that describes the model too. */
export async function generateFrom(model: Model, options: GenerateOptions): Promise<Generated> {
  const [{ emit }, { formatFiles }] = await Promise.all([
    import('../emit/emit.js'),
    import('../emit/format.js'),
  ]);
  const { files, notes } = emit(model, checkedOptions(options));
  return {
    files: options.prettier === false ? files : await formatFiles(files, options.out ?? '.'),
    figures: figuresOf(model),
    notes: [...spellingNotes(model), ...(model.strict?.leftOut ?? []), ...notes],
  };
}
