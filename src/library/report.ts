import type { Profile } from '../profile/model.js';
import type { Schema } from '../schema/model.js';
import { evidenceOf, type TypeOptions } from './evidence.js';

/** The evidence behind the types, as the text of one HTML page that needs nothing beside it. */
export async function report(schema: Schema, profile: Profile, options: TypeOptions = {}): Promise<string> {
  const { page } = await import('../report/page.js');
  return page(await evidenceOf(schema, profile, options));
}
