import type { Model } from '../narrow/types.js';
import { narrow } from '../narrow/narrow.js';
import type { NarrowOptions } from '../narrow/options.js';
import { matched } from '../profile/match.js';
import type { Profile } from '../profile/profile.js';
import type { Schema } from '../schema/schema.js';
import { checkedOptions } from './settings/config.js';

/** The types that a caller's schema, profile and options give, once those are known to be sound. */
export function modelOf(schema: Schema, profile: Profile | undefined, options: NarrowOptions): Model {
  const sound = profile && matched(profile, schema, 'the profile');
  return narrow(schema, sound, checkedOptions(options));
}
