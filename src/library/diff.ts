import type { Profile } from '../profile/model.js';
import type { Change } from '../inspect/diff/change.js';
import type { Schema } from '../schema/model.js';
import { evidenceOf, type TypeOptions } from './evidence.js';

/** Lists how the types of two profiles differ under the same options, and whose code each change breaks. */
export async function diff(
  schema: Schema,
  before: Profile,
  after: Profile,
  options: TypeOptions = {},
): Promise<Change[]> {
  const { changesBetween } = await import('../inspect/diff/diff.js');
  return changesBetween(await evidenceOf(schema, before, options), await evidenceOf(schema, after, options));
}
