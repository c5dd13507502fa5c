import type { EmitOptions } from '../emit/options.js';
import type { NarrowOptions } from '../narrow/options.js';
import type { Profile } from '../profile/model.js';
import type { Evidence } from '../inspect/evidence.js';
import type { Schema } from '../schema/model.js';
import { modelOf } from './model.js';
import { checkedOptions } from './settings/config.js';

/** The options that decide the types, and how they are written. */
export type TypeOptions = NarrowOptions & EmitOptions;

/** Loaded on use, because writing a type takes Babel. */
export async function evidenceOf(schema: Schema, profile: Profile, options: TypeOptions): Promise<Evidence> {
  const model = modelOf(schema, profile, options);
  const { Evidence } = await import('../inspect/evidence.js');
  return new Evidence(model, checkedOptions(options));
}
