// What a schema declares of its fields, in the options of protovalidate and of Google's APIs.
import { oncePer } from '../support/remember.js';
import type { Field, Oneof, Options, OptionValue } from './schema.js';

/** What every valid message holds in one field. The lists are of a single value, a list's items or a map's values. */
export interface Annotation {
  /** `validator` rules out a zero too. Google's `behavior` leaves that to each service. */
  readonly requiredBy?: 'validator' | 'behavior' | undefined;
  /** Whether the validator passes over what it holds, with all the annotations in there. */
  readonly isUnchecked?: boolean;
  /** Whether a zero passes, whatever the lists say. */
  readonly takesZero?: boolean;
  readonly strings?: readonly string[] | undefined;
  readonly typeUrls?: readonly string[] | undefined;
  readonly numbers?: {
    readonly only: readonly number[] | undefined;
    readonly not: readonly number[];
    readonly areDeclared: boolean;
  };
}

export const annotationOf = oncePer((field: Field): Annotation => {
  const behaviors = listIn(field.options['(google.api.field_behavior)']);
  const requiredBy = behaviors?.includes('REQUIRED') ? 'behavior' : undefined;
  const own = objectIn(field.options['(buf.validate.field)']);
  const ofMessage = objectIn(field.parent.options['(buf.validate.message)']);
  if (isUnchecked(own) || ofMessage.disabled === true || field.isExtension)
    return { requiredBy, isUnchecked: true };

  const isSingle = field.cardinality === 'single';
  const rules = isSingle ? own : objectIn(objectIn(own.repeated).items ?? objectIn(own.map).values);
  const required = { requiredBy: own.required === true ? 'validator' : requiredBy } as const;
  if (isUnchecked(rules)) return { ...required, isUnchecked: true };
  // The validator passes over the zero of a field that a message's own `oneof` rule lists.
  const isListed = listIn(ofMessage.oneof)?.some((rule) =>
    listIn(objectIn(rule).fields)?.includes(field.name),
  );
  const ignore = rules.ignore ?? (isSingle && isListed ? 'IGNORE_IF_ZERO_VALUE' : 'IGNORE_UNSPECIFIED');
  const hasPresence = isSingle && field.presence !== 'implicit' && ignore !== 'IGNORE_IF_DEFAULT_VALUE';
  const numbers = objectIn(rules.enum);
  return {
    ...required,
    takesZero: (ignore !== 'IGNORE_UNSPECIFIED' || rules.ignore_empty === true) && !hasPresence,
    strings: field.type.kind === 'scalar' ? allowedBy(objectIn(rules.string))?.map(String) : undefined,
    typeUrls: allowedBy(objectIn(rules.any))?.map(String),
    ...(rules.enum !== undefined && {
      numbers: {
        only: allowedBy(numbers)?.map(Number),
        not: listIn(numbers.not_in)?.map(Number) ?? [],
        areDeclared: numbers.defined_only === true,
      },
    }),
  };
});

export function isDeclaredRequired({ options, parent }: Oneof): boolean {
  const isDisabled = objectIn(parent.options['(buf.validate.message)']).disabled === true;
  return objectIn(options['(buf.validate.oneof)']).required === true && !isDisabled;
}

/** `skipped` is how it was said before protovalidate 1.0. */
function isUnchecked(rules: Options): boolean {
  return rules.ignore === 'IGNORE_ALWAYS' || rules.skipped === true;
}

function allowedBy(rules: Options): readonly OptionValue[] | undefined {
  return rules.const === undefined ? listIn(rules.in) : [rules.const];
}

function objectIn(value: OptionValue | undefined): Options {
  return typeof value === 'object' && !Array.isArray(value) ? (value as Options) : {};
}

function listIn(value: OptionValue | undefined): readonly OptionValue[] | undefined {
  return value === undefined ? undefined : [value].flat();
}
