import { ADDED_RULES } from '../../narrow/options.js';
import type { Model } from '../../narrow/types.js';
import type { Profile } from '../../profile/profile.js';
import { isField } from '../../profile/slots.js';
import type { Schema } from '../../schema/schema.js';
import { modelOf } from '../learn.js';
import type { Settings } from '../settings/declared.js';

// After fewer values than this, the next is a new variant about one time in ten.
const MIN_EVIDENCE = 10;

const GAINS: Readonly<Record<(typeof ADDED_RULES)[number], (model: Model) => boolean>> = {
  oneofs: ({ messages }) => [...messages.values()].some(({ tag }) => tag && !isField(tag.field)),
  extensions: ({ strict }) =>
    [...(strict?.holders.values() ?? [])].some(({ fields }) =>
      [...fields.values()].some(({ presenceBy }) => presenceBy === 'extensions'),
    ),
  annotations: ({ messages }) =>
    [...messages.values()].some(({ verdicts }) => verdicts.some(({ claim }) => claim.rule === 'annotations')),
};

/** The settings that a new project is better off with, and the types that they give. */
export function goodSettings(
  schema: Schema,
  profile: Profile,
  given: Settings,
): { settings: Settings; model: Model } {
  // These outputs are made of what no message of the corpus need reach.
  const needsAll = given.emit?.some((output) => ['services', 'events', 'amqp'].includes(output));
  const base = {
    ...given,
    roots: needsAll ? undefined : [...profile.roots.keys()].sort(),
    minEvidence: MIN_EVIDENCE,
  };
  if (!given.strict) return { settings: base, model: modelOf(schema, profile, base) };
  const withAll = modelOf(schema, profile, { ...base, with: ADDED_RULES });
  const gaining = ADDED_RULES.filter((rule) => GAINS[rule](withAll));
  const settings = { ...base, with: gaining.length > 0 ? gaining : undefined };
  // A rule that gains nothing changes nothing, but for the options that `annotations` keeps out of a whole schema.
  return { settings, model: needsAll ? modelOf(schema, profile, settings) : withAll };
}
