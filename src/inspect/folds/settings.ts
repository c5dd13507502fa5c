import { OPTIONAL_RULES, type NarrowOptions } from '../../narrow/options.js';
import { LEAF_WORDS } from '../../runtime/leaves.js';
import { shellWord } from '../../support/words.js';
import type { Finding } from '../check-task.js';

/** The flag that switches a rule off everywhere. */
export function settingForRule(rule: string, { exact }: NarrowOptions): string | undefined {
  if (OPTIONAL_RULES.some((each) => each === rule)) return `--without ${rule}`;
  return rule === 'slots' && exact ? '--no-exact' : undefined;
}

/** The narrowest flag that makes the types take what was found. */
export function settingForPlace(finding: Finding, { exact, required }: NarrowOptions): string | undefined {
  const { kind, name, found } = finding;
  // A required field takes no null.
  if (found === 'null' && required) return `--nulls always --optional ${shellWord(name)}`;
  if (kind === 'spelling') return settingForSpelling(finding);
  if (kind === 'length') return '--without tuples';
  if (kind === 'missing' || kind === 'absent') return `--optional ${shellWord(name)}`;
  return exact && finding.rule === 'slots' ? '--no-exact' : `--wide ${shellWord(name)}`;
}

function settingForSpelling({ found, allowed }: Finding): string | undefined {
  if (found.startsWith('the key')) return '--keys both';
  if (found === 'null') return '--nulls always';
  if (found !== 'a number' && found !== 'a string') return undefined;
  const words = allowed.join();
  if (words.includes(LEAF_WORDS.int64) || words.includes(LEAF_WORDS.uint64)) return '--int64 both';
  const isNumber = [LEAF_WORDS.int32, LEAF_WORDS.uint32, LEAF_WORDS.float, LEAF_WORDS.double].some((each) =>
    words.startsWith(each),
  );
  return isNumber ? '--numbers both' : '--enum-values both';
}
