import type { Profile } from '../profile/profile.js';
import type { Change } from '../inspect/diff/change.js';
import type { Schema } from '../schema/schema.js';
import { viewOf, type TypeOptions } from './view.js';

/** Lists how the types of two profiles differ under the same options, and whose code each change breaks. */
export async function diff(
  schema: Schema,
  before: Profile,
  after: Profile,
  options: TypeOptions = {},
): Promise<Change[]> {
  const { changesBetween } = await import('../inspect/diff/diff.js');
  return changesBetween(await viewOf(schema, before, options), await viewOf(schema, after, options));
}
