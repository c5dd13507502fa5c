import type { Closure } from '../../narrow/model.js';
import { closureOf, RARE } from '../../narrow/rules/values.js';
import type { Context } from '../../narrow/strict/context.js';
import { total } from '../../profile/model.js';
import type { Field } from '../../schema/model.js';
import { caseLabel } from '../../shape/reading.js';
import { counted, grouped, listed } from '../../support/words.js';
import type { Evidence } from '../evidence.js';

export function isClosed(closure: Closure): boolean {
  return closure === 'counts' || closure === 'closed';
}

/** Why a tag or an enum field takes only the values that were seen, or others too. `decided` is the model's verdict. */
export function whyClosure({ labels }: Evidence, field: Field, context: Context, decided?: Closure): string {
  const { seen, closure: found } = closureOf(field, context);
  const closure = decided ?? found;
  const values = counted(seen.size, 'value');
  const roots = counted(Math.round(Math.min(context.counts.roots, total(seen))), 'root message');
  const close = `If there are no others, put ${labels.member(field)} in the setting "closed".`;
  switch (closure) {
    case 'counts':
      return `It is closed: ${roots} showed ${values}, and none of those is rare. So it takes no other.`;
    case 'closed':
      return `It is closed: the setting "closed" names it. So it takes only the ${values} that the corpus showed.`;
    case 'rareValues': {
      const rare = [...seen].flatMap(([value, count]) => (count < RARE ? caseLabel(value) : []));
      const which = `${grouped(rare.length)} of the ${values} seen ${rare.length === 1 ? 'is' : 'are'}`;
      return `It is open: ${which} in fewer than ${RARE} root messages (${listed(rare, 3)}), so others are likely to exist. ${close}`;
    }
    case 'littleEvidence': {
      const needed = grouped(context.input.minRoots * (seen.size + 1));
      const bar = context.holder
        ? 'which is too few to rule out others'
        : `and it takes ${needed} to rule out others`;
      return `It is open: ${roots} showed ${values}, ${bar}. ${close}`;
    }
    case 'undeclared':
      return 'It is open: the corpus has a number that the enum does not declare.';
    case 'wide':
      return context.input.isOn('values')
        ? 'It is open: the setting "wide" names it.'
        : 'It is open: --without switches the rule "values" off.';
    case 'many':
      return 'It is open: it has too many different values for the profile to keep.';
    case 'unrecorded':
      return `It is open: its values were not recorded in the whole corpus. Run "protonarrow infer --tags ${labels.member(field)}".`;
  }
}
