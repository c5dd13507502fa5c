import { total, type Counts } from '../../profile/model.js';
import { isClosed } from '../family-search.js';
import type { SlotType, Variant } from '../model.js';
import { tuples } from '../rules/tuples.js';
import {
  inRoots,
  isBeyondChance,
  isExempt,
  isNamed,
  unseenShare,
  variantsIn,
  type Context,
} from './context.js';

/** A slot in a context, with the items of its containers. It is the same object if nothing is gained. */
export function narrowSlot(slot: SlotType, context: Context): SlotType {
  if (slot.wide || slot.tuple || isExempt(context, 'wide', slot.id)) return slot;
  const seen = variantsIn(context.counts, slot);
  if (seen.size === 0) return slot;
  const isKept = keeper(slot, seen, context);
  const kept = isKept ? slot.variants.filter(isKept) : slot.variants;
  // Two contexts may be at odds over instances that neither has seen.
  if (kept.length === 0) return slot;
  const variants = kept.map((variant) => {
    const items = variant.items && narrowItems(variant.items, context);
    return items === variant.items ? variant : { ...variant, items };
  });
  if (kept.length < slot.variants.length)
    return withVariants({ ...slot, variantsBy: context.part?.rule }, variants);
  return variants.every((variant, at) => variant === kept[at]) ? slot : withVariants(slot, variants);
}

export function narrowItems(items: SlotType, context: Context): SlotType {
  return tuples(narrowSlot(items, context), context, withVariants);
}

function withVariants(slot: SlotType, variants: readonly Variant[]): SlotType {
  const names = new Set(variants.map(({ name }) => name));
  const isWhole = slot.family && [...slot.family.variants].every((name) => names.has(name));
  return { ...slot, variants, family: isWhole ? slot.family : undefined };
}

/** Which variants stay. Nothing if the context shows too little to drop any. */
function keeper(slot: SlotType, seen: Counts, context: Context): ((variant: Variant) => boolean) | undefined {
  const { counts, part } = context;
  if (!part) return undefined;
  const inFamily = (name: string) => slot.family?.variants.has(name) === true;
  const isSeen = ({ name, reason }: Variant) =>
    seen.has(name) || (reason === 'config' && (slot.hasAddedFamily === true || !inFamily(name)));
  // A member that was added to a oneof is for the kinds that were never seen.
  if (slot.kind === 'oneof' && part.decided?.has(slot.id)) return ({ name }) => seen.has(name);
  if (part.decided?.has(slot.id) || isNamed(context, 'closed', slot.id)) return isSeen;

  if (counts.roots < context.input.minRoots) return undefined;
  const values = total(seen);
  const roots = new Map<string, number>();
  for (const [name, count] of seen) {
    // Where there is a rare variant, there are unseen ones.
    if (count === 1 && !inFamily(name)) return undefined;
    roots.set(name, inRoots(counts, count, values));
  }
  // Where one expression can stand, so can the others, even if few of them were seen.
  const keepsFamily = [...seen.keys()].some(inFamily) && !isClosed(roots);
  const isKept = (name: string) => seen.has(name) || (keepsFamily && inFamily(name));
  const share = () => unseenShare(variantsIn(part.around, slot), (name) => !isKept(name));
  if (!isBeyondChance(context, total(roots), share)) return undefined;
  return (variant) => isSeen(variant) || isKept(variant.name);
}
