import { askingSources, presentIn, type Rule } from '../context.js';
import type { FieldType, KeyType } from '../types.js';

/** In a case, a key of a recorded map that every instance has is required. */
export const keys: Rule<{ map: FieldType; key: KeyType }> = (
  { map: { field }, key: { key, required } },
  at,
) => {
  const { learner, counts } = at;
  const seen = learner.contexts.values(counts, field);
  const isAlways = typeof seen !== 'string' && seen.get(key) === counts.instances;
  if (required || !isAlways || presentIn(counts, field) < counts.instances) return [];
  const evidence = { support: counts.roots, bySource: askingSources(at, () => ({})) };
  return [{ rule: 'keys', at, about: field, says: { kind: 'key', key }, evidence }];
};
