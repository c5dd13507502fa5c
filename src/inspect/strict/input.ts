import type { ContextType, HolderType } from '../../narrow/model.js';
import { wholeMessage, type Context } from '../../narrow/strict/context.js';
import { strictInput, type StrictInput } from '../../narrow/strict/input.js';
import type { Message } from '../../schema/model.js';
import { oncePer } from '../../support/remember.js';
import type { Evidence } from '../evidence.js';

/** What the strict rules worked from, so that a reason gives the figures that they saw. */
export const inputOf = oncePer(({ model, options }: Evidence): StrictInput => strictInput(model, options));

/** A message's type in any holder, or in one. */
export type Placed = ContextType & Pick<HolderType, 'message'> & Partial<Pick<HolderType, 'holder'>>;

export function contextOf(
  evidence: Evidence,
  { message, holder }: Pick<Placed, 'message' | 'holder'>,
): Context {
  const input = inputOf(evidence);
  const whole = wholeMessage(input, message);
  return holder ? { ...whole, holder, counts: input.contexts.at(message, holder) ?? whole.counts } : whole;
}

/** The holders in which a message has a type of its own, with that type's name. */
export function holdersOf({ model, blueprint }: Evidence, message?: Message): [string, HolderType][] {
  const types = new Map([...(model.strict?.holders.values() ?? [])].map((type) => [type.holder, type]));
  return [...blueprint.shapes.declarations.values()].flatMap((each) => {
    const type =
      each.role === 'holder' && each.message === (message ?? each.message) && types.get(each.holder);
    return type ? [[each.name, type]] : [];
  });
}
