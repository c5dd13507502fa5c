import { fact, LONGEST_TUPLE } from '../../profile/contexts.js';
import { total } from '../../profile/model.js';
import type { SlotType, Variant } from '../model.js';
import { factReader, inRoots, isExempt, oncePerSlot, type Context } from '../strict/context.js';

const LENGTHS = Array.from({ length: LONGEST_TUPLE + 2 }, (_, length) => String(length));

const lengthsIn = oncePerSlot((items) => factReader(LENGTHS, (length) => fact.length(items, Number(length))));

/** Items that are all of one variant, such as the parts of a name, have one length by habit more than by rule. */
const EVIDENCE_FOR_ALIKE = 25;

/** A container that always has the same few items is a tuple. One that is never empty has its field required. */
export function tuples(
  items: SlotType,
  context: Context,
  withVariants: (slot: SlotType, variants: readonly Variant[]) => SlotType,
): SlotType {
  const { counts, input, part } = context;
  if (
    items.wide ||
    items.tuple ||
    counts.roots < input.minRoots ||
    !input.contexts.isKnown ||
    isExempt(context, 'wide', items.id)
  )
    return items;
  const lengths = lengthsIn(counts, items);
  const roots = inRoots(counts, total(lengths), total(lengths));
  if (roots < input.minRoots || lengths.has('0')) return items;
  const isFilled = items.isFilled || input.isOn(part?.rule ?? 'presence');
  const filled = isFilled === items.isFilled ? items : { ...items, isFilled };

  const length = Number([...lengths.keys()][0]);
  if (!input.isOn('tuples') || lengths.size > 1 || length > LONGEST_TUPLE) return filled;
  const seen = Array.from({ length }, (_, at) =>
    factReader(items.counts.keys(), (name) => fact.item(items, at, name))(counts),
  );
  const isAlike = length === 1 || new Set(seen.flatMap((each) => [...each.keys()])).size === 1;
  if (isAlike && roots < input.minRoots * EVIDENCE_FOR_ALIKE) return filled;

  const inFamily = (name: string) => items.family?.variants.has(name) === true;
  const tuple = seen.map((here) => {
    const keepsFamily = [...here.keys()].some(inFamily);
    const isOpen = [...here].some(([name, count]) => count === 1 && !inFamily(name));
    const isKept = ({ name, reason }: Variant) =>
      isOpen || here.has(name) || (inFamily(name) ? keepsFamily : reason === 'config');
    return withVariants({ ...items, variantsBy: 'tuples' }, items.variants.filter(isKept));
  });
  return { ...items, isFilled: true, tuple };
}
