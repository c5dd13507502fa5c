import { increase } from '../profile/model.js';
import type { Slot } from '../profile/slots.js';
import type { Message } from '../schema/model.js';
import { compareText, pascalCase } from '../support/words.js';

/** By names and not by counts, so that more of the same data renames nothing. */
export function familyName(wrapper: Message, variants: ReadonlySet<string>, slots: readonly Slot[]): string {
  const suffix = pascalCase(wrapper.name);
  const [ending, sharing] = commonest(
    [...variants].map((name) => /[A-Z][a-z\d]*$/.exec(pascalCase(name))?.[0] ?? ''),
  );
  const isTelling = sharing >= Math.max(3, variants.size / 4) && !suffix.endsWith(ending);
  return `${isTelling ? ending : commonest(slots.map(({ holder }) => pascalCase(holder.name)))[0]}${suffix}`;
}

function commonest(words: readonly string[]): [string, number] {
  const counts = new Map<string, number>();
  for (const word of words) increase(counts, word, 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || compareText(a, b))[0] ?? ['', 0];
}
