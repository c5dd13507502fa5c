import type { ContextCounts } from '../../profile/contexts.js';
import { total, UNSET, type Counts } from '../../profile/profile.js';
import type { Message } from '../../schema/schema.js';
import { askingSources, lentTo, presentIn, showing, unseenShare, type Rule } from '../context.js';
import type { Fields } from '../types.js';

/** Names a holder's extensions among what is lent. */
export const EXTENSIONS_ID = '[]';

/** A message's extensions are variants of the field that holds it, also under each case of that field's message. */
export const extensions: Rule<Fields> = (_, at) => {
  const { learner, message, holder, counts, within } = at;
  if (!holder || !within || at.case || !learner.judge.settings.isOn('extensions')) return [];
  const all = message.fields.filter(({ isExtension }) => isExtension);
  if (all.length === 0) return [];
  const seen = extensionsIn(counts, message);
  const keptOptional = all.filter((field) => learner.judge.settings.keepsOptional(field, at));
  const only = [...new Set([...seen.keys(), ...keptOptional.map(({ jsonName }) => jsonName)])];
  const isAlwaysThere = keptOptional.length === 0 && seen.size === 1 && total(seen) === counts.instances;
  const bySource = askingSources(at, (own) => showing(extensionsIn(own, message)) || {});
  const evidence = holder.case
    ? {
        support: counts.roots,
        seen,
        vouched: lentTo(at, EXTENSIONS_ID),
        rateElsewhere: () => unseenShare(extensionsIn(within.counts, message), (name) => !seen.has(name)),
      }
    : { support: counts.instances, flaw: seen.size === 0 ? ('unfilled' as const) : undefined };
  const says = { kind: 'variants', only: isAlwaysThere ? only : [...only, UNSET] } as const;
  return [{ rule: 'extensions', at, about: holder.field, says, evidence: { ...evidence, bySource } }];
};

/** By their keys. */
export function extensionsIn(counts: ContextCounts, { fields }: Message): Counts {
  const there = fields.filter((field) => field.isExtension && presentIn(counts, field) > 0);
  return new Map(there.map((field) => [field.jsonName, presentIn(counts, field)]));
}
