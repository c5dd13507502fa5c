import { Contexts } from '../../profile/contexts.js';
import { memberLabel } from '../../profile/slots.js';
import { isEnumTag, isRecordable } from '../../profile/tags.js';
import type { Field } from '../../schema/model.js';
import { UsageError } from '../../support/errors.js';
import { inSetting } from '../decision.js';
import type { Model } from '../model.js';
import type { NarrowOptions, StrictRule } from '../options.js';
import { fieldNamed, findHeld, findNamed, type Named } from './names.js';

/** After this many messages with no surprise, the chance of one is below 5% by Laplace's rule. */
export const MIN_ROOTS = 20;

/** What the strict rules work from. */
export interface StrictInput {
  /** The types without `--strict`. Each strict type is narrowed from one of these, and so is assignable to it. */
  readonly model: Model;
  readonly contexts: Contexts;
  readonly minRoots: number;
  readonly isOn: (rule: StrictRule) => boolean;
  readonly named: Readonly<Record<'closed' | 'wide' | 'optional' | 'require' | 'holders', readonly Named[]>>;
  readonly splitBy: readonly Field[];
}

export function strictInput(model: Model, options: NarrowOptions): StrictInput {
  const { schema, profile } = model;
  const contexts = new Contexts(schema, profile);
  const find = (setting: keyof StrictInput['named'], read = findNamed) =>
    inSetting(setting, () => (options[setting] ?? []).map((name) => read(schema, name)));
  const needsContexts = (rule: StrictRule) => rule !== 'values' && rule !== 'presence';
  return {
    model,
    contexts,
    minRoots: options.minRoots ?? MIN_ROOTS,
    isOn: (rule) => !options.without?.includes(rule) && (contexts.isKnown || !needsContexts(rule)),
    named: {
      closed: find('closed'),
      wide: find('wide'),
      optional: find('optional'),
      require: find('require'),
      holders: find('holders', findHeld),
    },
    splitBy: inSetting('splitBy', () =>
      (options.splitBy ?? []).map((name) => asTag(fieldNamed(schema, name))),
    ),
  };
}

function asTag(field: Field): Field {
  if (isEnumTag(field) || (isRecordable(field) && field.cardinality === 'single')) return field;
  throw new UsageError(`${memberLabel(field)} cannot be a tag: it is not a single enum or string field.`);
}
