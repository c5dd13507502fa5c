import { EnumNames } from '../runtime/enum-styles.js';
import { oncePer } from '../support/remember.js';
import type { Enum } from './schema.js';

/** The spellings of an enum's names. They are worked out for the enums that need them. */
export const namesOf = oncePer((type: Enum) => new EnumNames(type.name, type.values));

/** Each number's first name, which stands for its aliases. */
export const firstNameByNumber = oncePer(({ values }: Enum): ReadonlyMap<number, string> => {
  const names = new Map<number, string>();
  for (const { number, name } of values) if (!names.has(number)) names.set(number, name);
  return names;
});

export const firstNames = oncePer((type: Enum): readonly string[] => [...firstNameByNumber(type).values()]);
