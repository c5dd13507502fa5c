import type { Enum } from '../../schema/model.js';
import type { EnumType } from '../model.js';

/** Undoes the shift of a schema that was made from C enums by putting `…_UNDEFINED = 0` before each. */
export function removeUndefinedAt0(type: Enum): EnumType {
  const [first, ...rest] = type.values;
  const isShifted = first?.number === 0 && first.name.endsWith('_UNDEFINED') && rest.length > 0;
  return {
    type,
    values: isShifted ? rest.map((value) => ({ ...value, number: value.number - 1 })) : type.values,
  };
}
