import type { EmitOptions } from '../emit/options.js';
import type { NarrowOptions } from '../narrow/options.js';
import type { Profile } from '../profile/profile.js';
import type { ModelView } from '../inspect/view.js';
import type { Schema } from '../schema/schema.js';
import { modelOf } from './learn.js';
import { checkedOptions } from './settings/config.js';

/** The options that decide the types, and how they are written. */
export type TypeOptions = NarrowOptions & EmitOptions;

/** Loaded on use, because writing a type takes Babel. */
export async function viewOf(schema: Schema, profile: Profile, options: TypeOptions): Promise<ModelView> {
  const model = modelOf(schema, profile, options);
  const { ModelView } = await import('../inspect/view.js');
  return new ModelView(model, checkedOptions(options));
}
