import type { Profile } from '../profile/profile.js';
import type { Schema } from '../schema/schema.js';
import { viewOf, type TypeOptions } from './view.js';

/** The evidence behind the types, as the text of one HTML page that needs nothing beside it. */
export async function report(schema: Schema, profile: Profile, options: TypeOptions = {}): Promise<string> {
  const { page } = await import('../report/page.js');
  return page(await viewOf(schema, profile, options));
}
