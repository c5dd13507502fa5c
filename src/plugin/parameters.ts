import { readConfig } from '../library/settings/config.js';
import {
  ACTIONS,
  EMITTING,
  MODEL,
  PROFILE,
  type Setting,
  type Settings,
} from '../library/settings/declared.js';
import { flagName, readFlag } from '../library/settings/flags.js';
import { boolean } from '../library/settings/kinds.js';
import { UsageError } from '../support/errors.js';
import { quote, suggest } from '../support/words.js';

const TAKEN: Readonly<Record<string, Setting>> = { ...PROFILE, ...MODEL, ...EMITTING, out: ACTIONS.out };

/** Every way to write a parameter: as its flag, as its config key, or in snake case. */
const PARAMETERS = new Map(
  Object.entries(TAKEN).flatMap(([key, setting]) => {
    const flag = flagName(setting);
    if (flag === undefined) return [];
    const spellings = [flag, flag.replace(/^no-/, ''), key].flatMap((name) => [
      name,
      name.replaceAll('-', '_'),
    ]);
    return spellings.map((name) => [name, { key, setting, isNegated: /^no[-_]/.test(name) }] as const);
  }),
);

/** Reads `profile=p.json,exact,emit=types,guards`, and lays it over the config. */
export function readParameters(parameter: string): Settings {
  const given: Record<string, unknown> = {};
  let config: string | undefined;
  let list: string | undefined;

  for (const part of parameter
    .split(',')
    .map((each) => each.trim())
    .filter(Boolean)) {
    // The compiler parts parameters with commas too, so a word that is no switch goes on with the list before it.
    const [word = ''] = part.split('=');
    // So does an option of the target's generator.
    const isTargets =
      PARAMETERS.get(list ?? '')?.key === 'targetOptions' && !PARAMETERS.has(word) && word !== 'config';
    const continues =
      isTargets || (list !== undefined && word === part && PARAMETERS.get(part)?.setting.kind !== boolean);
    const [name = '', ...rest] = continues ? [list, part] : part.split('=');
    const text = rest.length > 0 ? rest.join('=') : undefined;
    const known = PARAMETERS.get(name);
    if (!known && name !== 'config') {
      throw new UsageError(
        `Unknown parameter ${quote(name)}.${suggest(name, ['config', ...PARAMETERS.keys()])}`,
      );
    }
    if (text === undefined && known?.setting.kind !== boolean)
      throw new UsageError(`The parameter ${name} needs a value: ${name}=…`);
    list = undefined;
    if (!known) {
      config = text;
      continue;
    }
    const value = readFlag(known.setting, text ?? 'true', given[known.key], `The parameter ${name}`);
    given[known.key] = known.isNegated ? !value : value;
    if (Array.isArray(value)) list = name;
  }
  return { ...readConfig(config), ...given };
}
