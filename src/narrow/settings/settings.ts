import type { Holder } from '../../profile/contexts.js';
import { findMember, isField, memberId, memberLabel, type Slot } from '../../profile/slots.js';
import { isEnumTag, isRecordable } from '../../profile/tags.js';
import type { Field, Message, Oneof, Schema } from '../../schema/schema.js';
import { isWrapper } from '../../schema/traits.js';
import { UsageError } from '../../support/errors.js';
import { counted, grouped } from '../../support/words.js';
import type { Claim, Overruling, Place, RuleName, Says } from '../claim.js';
import { ADDED_RULES, type NarrowOptions } from '../options.js';
import * as names from './named.js';

/** The setting that keeps the rules from claiming each kind of thing. */
export const SETTING_AGAINST = {
  required: 'optional',
  absent: 'optional',
  key: 'optional',
  nonZero: 'wide',
  values: 'wide',
  variants: 'wide',
  exactly: 'wide',
  filled: 'wide',
  length: 'wide',
} as const satisfies Record<Says['kind'], Overruling>;

/** The setting that makes a claim on whatever evidence there is. */
const SETTING_FOR: Partial<Record<Says['kind'], 'require' | 'closed'>> = {
  required: 'require',
  values: 'closed',
  exactly: 'closed',
};

/** The user's settings. Every name is resolved at once, so a wrong one is an error whatever the other flags are. */
export class Settings {
  readonly named: Readonly<
    Record<'closed' | 'wide' | 'optional' | 'require' | 'holders', readonly names.Named[]>
  >;
  readonly splitBy: readonly (Field | Oneof)[];

  constructor(
    schema: Schema,
    readonly options: NarrowOptions,
  ) {
    const find = <Found>(
      setting: keyof Settings['named'] | 'splitBy',
      read: (schema: Schema, text: string) => Found,
    ) => names.inSetting(setting, () => (options[setting] ?? []).map((text) => read(schema, text)));
    this.named = {
      closed: find('closed', names.findSet),
      wide: find('wide', names.findSet),
      optional: find('optional', names.findOptional),
      require: find('require', names.findNamed),
      holders: find('holders', names.findHeld),
    };
    this.splitBy = find('splitBy', (_, text) => findTag(schema, text, this.isOn('oneofs')));
    if (options.with?.length && options.strict === undefined)
      throw new UsageError(`--with ${options.with.join()} needs --strict.`);
  }

  isOn(rule: RuleName | 'families' | 'containers'): boolean {
    const names = (rules: readonly string[] = []) => rules.includes(rule);
    return (
      !names(this.options.without) &&
      (!names(ADDED_RULES) || (this.options.strict === true && names(this.options.with)))
    );
  }

  /** The setting that decides a claim, if one does. */
  overrule(claim: Claim): { accepted: boolean; by: Overruling } | undefined {
    const { rule, at, about, says, evidence } = claim;
    const id = 'holder' in about ? about.id : memberId(about);
    if (rule === 'slots') {
      const isWide = !this.options.exact && this.named.wide.some(({ slot }) => slot?.id === id);
      return isWide ? { accepted: false, by: 'wide' } : undefined;
    }
    const asking = rule === 'required' ? undefined : SETTING_FOR[says.kind];
    if (asking && this.named[asking].some((named) => named.id === id && names.isAt(named, at))) {
      if (asking === 'require') assertCanRequire(claim);
      if (asking === 'require' || !evidence.flaw) return { accepted: true, by: asking };
    }
    const against = SETTING_AGAINST[says.kind];
    if (this.#names(against, id, at)) return { accepted: false, by: against };
    if (!this.isOn(rule)) return { accepted: false, by: 'without' };
    const isForced =
      rule === 'required' && this.options.optionalFields === false && evidence.flaw !== 'twoKeys';
    return isForced && !evidence.vouched ? { accepted: true, by: 'optionalFields' } : undefined;
  }

  /** Whether a slot is to stay as it is here, and the items of its containers with it. */
  keepsWide(slot: Slot, at: Place): boolean {
    return this.#names('wide', slot.id, at);
  }

  keepsOptional(field: Field, at: Place): boolean {
    return this.#names('optional', memberId(field), at);
  }

  /** Whether the settings make a claim somewhere in a message, which then takes no evidence. */
  claimsIn(message: Message): boolean {
    return [...this.named.closed, ...this.named.require].some((each) => each.message === message);
  }

  /** Whether the user says that a message is another thing in this holder. */
  tellsApart(message: Message, { field }: Holder): boolean {
    const { holders, closed, require } = this.named;
    return (
      holders.some((each) => each.message === message && !each.holder) ||
      [...holders, ...closed, ...require].some((each) => each.message === message && each.holder === field)
    );
  }

  /** Refuses a name whose case its message cannot have. `tagsOf` gives nothing where that is not known. */
  assertCases(tagsOf: (message: Message) => readonly (Field | Oneof)[] | undefined): void {
    for (const [setting, all] of Object.entries(this.named)) {
      for (const named of all.filter((each) => each.case !== undefined)) {
        const tags = tagsOf(named.message);
        if (tags) names.inSetting(setting, () => names.assertCase(named, tags));
      }
    }
  }

  /** If a field is to stay optional in one case, it cannot be required of the whole message either. */
  #names(setting: 'wide' | 'optional', id: string, at: Place): boolean {
    return this.named[setting].some((named) => named.id === id && names.overlaps(named, at));
  }
}

function findTag(schema: Schema, text: string, takesOneofs: boolean): Field | Oneof {
  const field = findMember(schema, text);
  if (!isField(field)) {
    if (takesOneofs && !isWrapper(field.parent)) return field;
    const cause = takesOneofs ? 'its message has no other field' : 'that takes --with oneofs';
    throw new UsageError(`${memberLabel(field)} is a oneof, and cannot be a tag: ${cause}.`);
  }
  if (isEnumTag(field) || (isRecordable(field) && field.cardinality === 'single')) return field;
  throw new UsageError(`${memberLabel(field)} cannot be a tag: it is not a single enum or string field.`);
}

/** A setting may add to the evidence, but not go against it. */
function assertCanRequire({ about, evidence: { flaw, against: missing } }: Claim): void {
  const field = about as Field;
  const gaps =
    missing?.count && `it is missing in ${grouped(missing.count)} of ${counted(missing.of, 'instance')}`;
  const cause = field.oneof ? 'it is a member of a oneof' : flaw === 'twoKeys' ? 'it has two keys' : gaps;
  if (cause)
    throw new UsageError(`In the setting "require": ${memberLabel(field)} cannot be required, as ${cause}.`);
}
