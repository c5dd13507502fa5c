import { EnumNames } from '../runtime/enum-styles.js';
import type { Enum } from './model.js';

const made = new WeakMap<Enum, EnumNames>();

/** The spellings of an enum's names. They are worked out once, for the enums that need them. */
export function namesOf(type: Enum): EnumNames {
  let names = made.get(type);
  if (!names) made.set(type, (names = new EnumNames(type.name, type.values)));
  return names;
}
