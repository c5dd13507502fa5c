import type { Field, Oneof } from '../../schema/schema.js';
import { remember } from '../../support/remember.js';
import type { EnumMark } from '../count/field-marks.js';
import type { FieldTally, MessageField, MessageTally } from '../count/tallies.js';
import { Name, Names } from './name-table.js';

/** The values that the scanner reads by itself. It has `OTHER` values parsed, and the leaves' rules judge them. */
export const READING = { MESSAGE: 0, STRING: 1, BOOL: 2, NUMBER: 3, ENUM: 4, ANY: 5, OTHER: 6 } as const;

const { MESSAGE, STRING, BOOL, NUMBER, ENUM, ANY, OTHER } = READING;

const READINGS: Partial<Record<FieldTally['kind'], number>> = {
  message: MESSAGE,
  string: STRING,
  bool: BOOL,
  enum: ENUM,
  any: ANY,
};

/** Any number of this many digits is in its kind's range. */
const SAFE_DIGITS: Partial<Record<FieldTally['kind'], number>> = {
  int32: 9,
  uint32: 9,
  int64: 18,
  uint64: 19,
  float: 38,
  double: 38,
};

export class EnumName extends Name {
  constructor(
    text: string,
    readonly value: EnumMark,
  ) {
    super(text);
  }
}

export interface BeforeKey {
  /** The key that came next last time, which is tried first. */
  next: Key | undefined;
}

/** A field's key, with all that the scanner asks about it at hand. */
export class Key extends Name implements BeforeKey, MessageField {
  next: Key | undefined = undefined;
  /** The name that an enum field held last time, which is tried first. */
  lastName: EnumName | undefined = undefined;
  /** The keys of its messages and what those start with, once one has been met. */
  child: Keys | undefined = undefined;
  signature: MessageField['signature'] = undefined;

  readonly reading: number;
  readonly isSingle: boolean;
  readonly isRequired: boolean;
  readonly isSigned: boolean;
  readonly isFloat: boolean;
  readonly safeDigits: number;
  /** The mark of a message, a string, `true`, or a number other than zero. */
  readonly mark: number;
  readonly names: Names<EnumName> | undefined;
  readonly asCase: FieldTally['asCase'];

  /** An object may have one key of a `group`: a field's two keys share one, as do the members of a oneof. */
  constructor(
    readonly field: FieldTally,
    readonly group = 0,
  ) {
    super(field.key);
    const { kind } = field;
    this.isSingle = field.cardinality === 'single';
    this.safeDigits = SAFE_DIGITS[kind] ?? 0;
    const isRecorded = kind === 'string' && ((field.isTag && this.isSingle) || field.listed !== undefined);
    this.reading = isRecorded ? OTHER : (READINGS[kind] ?? (this.safeDigits > 0 ? NUMBER : OTHER));
    this.asCase = field.asCase;
    this.isFloat = kind === 'float' || kind === 'double';
    this.isRequired = field.owner?.required?.includes(field.field as Field) ?? false;
    this.isSigned = !kind.startsWith('uint');
    this.mark = this.reading > NUMBER ? 0 : field.value(this.reading === NUMBER ? 'number' : 'plain');
    this.names = kind === 'enum' ? enumNames(field) : undefined;
  }
}

function enumNames(field: FieldTally): Names<EnumName> {
  return new Names((text) => {
    const value = field.enumValue(text);
    return value && new EnumName(text, value);
  });
}

/** The keys of a message. */
export class Keys extends Names<Key> {
  /** Stands before the first key. */
  readonly start: BeforeKey = { next: undefined };
  readonly hasLength: boolean;
  readonly counted: MessageTally['counted'];
  readonly required: number;

  constructor(readonly tally: MessageTally) {
    const groups = new Map<Field | Oneof | undefined, number>();
    super((text) => {
      const known = tally.field(text);
      return (
        known &&
        new Key(
          known,
          remember(groups, known.field?.oneof ?? known.field, () => groups.size),
        )
      );
    });
    this.counted = tally.counted;
    this.hasLength = tally.hasLength;
    this.required = tally.required?.length ?? 0;
  }
}
