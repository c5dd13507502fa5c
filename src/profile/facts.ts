import type { Field } from '../schema/schema.js';
import { protoKey } from '../schema/traits.js';
import type { Slot } from './slots.js';

/** A number that an open enum does not declare. No value can have this name. */
export const OTHER = '(other)';

/** The most items of a container that are counted one by one. */
export const LONGEST_TUPLE = 4;

/** The keys of a context's facts. They leave out the message's name, which the context has. */
export const fact = {
  /** Instances that have the field. */
  present: (field: Field): string => protoKey(field),
  /** A single number or bool without explicit presence that was written as 0 or false. */
  zero: (field: Field): string => `${protoKey(field)}=0`,
  /** An enum's values, by the first name for their number, or `OTHER`. */
  value: (field: Field, name: string): string => `${protoKey(field)}=${name}`,
  variant: (slot: Slot, name: string): string => `${localId(slot)}:${name}`,
  /** Containers whose items are `slot`, by their number of items. All that are longer than a tuple share a key. */
  length: (slot: Slot, length: number): string =>
    `${localId(slot)}#${length > LONGEST_TUPLE ? `${LONGEST_TUPLE + 1}+` : length}`,
  /** The variant at an index, in containers that are no longer than a tuple. */
  item: (slot: Slot, index: number, name: string): string => `${localId(slot)}@${index}:${name}`,
};

function localId({ id, holder }: Slot): string {
  return id.slice(holder.parent.fullName.length + 1);
}
