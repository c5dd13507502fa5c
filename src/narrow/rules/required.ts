import type { Field } from '../../schema/schema.js';
import type { Flaw } from '../claim.js';
import { askingSources, presentIn, type Context, type Rule } from '../context.js';
import type { FieldType } from '../types.js';
import { zeroFlawOf } from './presence.js';

/** A field is required if the schema says so. So is a message, an enum or a list that every instance has. */
export const required: Rule<FieldType> = ({ field }, at) => {
  if (field.oneof) return [];
  const vouched = field.presence === 'required' ? 'declared' : undefined;
  const bySource = askingSources(at, (own) => ({ contradicts: presentIn(own, field) < own.instances }));
  const evidence = { support: at.counts.instances, flaw: flawOf(field, at), vouched, bySource } as const;
  return [{ rule: 'required', at, about: field, says: { kind: 'required' }, evidence }];
};

function flawOf(field: Field, { learner, counts }: Context): Flaw | undefined {
  if (learner.spelling(field).keys.length > 1) return 'twoKeys';
  if (field.presence === 'required') return undefined;
  if (counts.instances === 0 || presentIn(counts, field) < counts.instances) return 'contradicted';
  const mayHide = field.cardinality === 'single' ? field.type.kind === 'scalar' : field.cardinality === 'map';
  return mayHide ? 'hiddenZero' : zeroFlawOf(field, learner);
}
