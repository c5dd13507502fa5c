import { own } from '../own.js';
import { ruleOf } from './table.js';
import type { AnyRule, CasesRule, MessageRule, Ref, Rule, SlotRule, Table } from './table.js';

/** A field under one of its keys. */
export interface Field {
  readonly key: string;
  /** `Message.key`. */
  readonly label: string;
  readonly check: Check;
  readonly required: boolean;
  readonly presenceBy: string | undefined;
  readonly nullable: boolean;
  /** Its first key, if this is its second. */
  readonly twin: string | undefined;
  readonly choice: Choice | undefined;
}

/** A oneof, a wrapper's slot or an `Any`. */
export interface Choice {
  readonly label: string;
  readonly variants: readonly string[];
  readonly unset: boolean;
  readonly by: string | undefined;
  /** The last visit to a message that set a member, and that member's key. */
  visit: number;
  key: string;
}

/** What a rule's names stand for. */
export interface Links {
  /** A message's fields, but for those that are absent and the variants that it does not allow. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Where to find those. */
  readonly barred: ReadonlyMap<string, Field>;
  readonly choices: readonly Choice[];
  /** How many required fields it has, and choices that may not be unset. */
  readonly needs: number;
  /** An `Any`'s payloads by name, a map's values by key, and a tuple's by index. */
  readonly parts: ReadonlyMap<string | number, Check>;
  /** By the value of the tag, which is `undefined` where it is absent. */
  readonly arms: ReadonlyMap<unknown, Check>;
  /** What a list or a map holds, or a message under any value of its tag. */
  readonly item: Check | undefined;
}

const NO_LINKS: Links = {
  fields: new Map(),
  barred: new Map(),
  choices: [],
  needs: 0,
  parts: new Map(),
  arms: new Map(),
  item: undefined,
};

/** A rule, laid out for speed. One class for all kinds keeps the engine's loop monomorphic. */
export class Check {
  readonly rule: Rule;
  /** The commonest leaves have kinds of their own. */
  readonly kind: Rule['kind'] | 'string' | 'bool' | 'int32';
  /** An enum's values. */
  readonly values: ReadonlySet<unknown> | undefined;
  /** Made when a value first reaches it, so that a large table costs nothing to load. */
  links: Links | undefined = undefined;

  constructor(rule: Rule) {
    this.rule = rule;
    this.kind = rule.kind;
    this.values = rule.kind === 'enum' ? new Set(rule.values) : undefined;
    if (rule.kind !== 'leaf') return;
    if (rule.leaf === 'string' || rule.leaf === 'bool') this.kind = rule.leaf;
    if (rule.leaf === 'int32' && rule.forms?.join() === 'number') this.kind = 'int32';
  }
}

/** The checks of one table. */
export class Checks {
  private readonly table: Table;
  private readonly made = new Map<Ref, Check>();

  constructor(table: Table) {
    this.table = table;
  }

  of(ref: Ref): Check {
    let check = this.made.get(ref);
    if (check === undefined) this.made.set(ref, (check = new Check(ruleOf(this.table, ref))));
    return check;
  }

  link(check: Check): Links {
    return (check.links ??= { ...NO_LINKS, ...this.linksOf(check.rule) });
  }

  private linksOf(rule: Rule): Partial<Links> {
    if (rule.kind === 'message') return this.message(rule);
    if (rule.kind === 'slot') return this.slot(rule);
    if (rule.kind === 'any') return this.any(rule);
    if (rule.kind === 'cases') return this.cases(rule);
    if (rule.kind === 'tuple') return { parts: new Map(rule.elements.map((ref, at) => [at, this.of(ref)])) };
    const keys = Object.entries((rule.kind === 'map' && rule.keys) || {});
    return 'item' in rule
      ? { item: this.of(rule.item), parts: new Map(keys.map(([key, ref]) => [key, this.of(ref)])) }
      : {};
  }

  private cases({ tag, whole, arms: rules }: CasesRule): Partial<Links> {
    const arms = new Map<unknown, Check>();
    for (const rule of rules) {
      const arm = this.of(rule);
      const { fields, required, absent } = arm.rule as MessageRule;
      if (!required?.includes(tag)) arms.set(undefined, arm);
      if (!absent?.includes(tag))
        this.of(fields[tag] as Ref).values?.forEach((value) => arms.set(value, arm));
    }
    return { arms, item: this.of(whole) };
  }

  private message(rule: MessageRule): Partial<Links> {
    const { name, absent = [], required = [], nullable = [], twins = [], oneofs = [] } = rule;
    const keys = Object.keys(rule.fields);
    const choices = oneofs.map(({ label, members = keys, variants = members, unset, by }) =>
      choiceOf({ label, by }, variants, unset),
    );
    const [fields, barred] = [new Map<string, Field>(), new Map<string, Field>()];
    for (const [key, ref] of Object.entries(rule.fields)) {
      const choice = choices[oneofs.findIndex(({ members }) => members?.includes(key) ?? true)];
      (absent.includes(key) || (choice && !choice.variants.includes(key)) ? barred : fields).set(key, {
        key,
        label: `${name}.${key}`,
        check: this.of(ref),
        required: required.includes(key),
        presenceBy: own(rule.presenceBy, key),
        nullable: nullable.includes(key),
        twin: twins.find(([, second]) => second === key)?.[0],
        choice,
      });
    }
    return { fields, barred, choices, needs: required.length + choices.filter(({ unset }) => !unset).length };
  }

  private slot(rule: SlotRule): Partial<Links> {
    const family = rule.family === undefined ? undefined : (ruleOf(this.table, rule.family) as SlotRule);
    const narrowed = new Map(Object.entries({ ...family?.narrowed, ...rule.narrowed }));
    const allowed = new Set([...(family?.variants ?? []), ...(rule.variants ?? []), ...narrowed.keys()]);
    const members = this.link(this.of(rule.wrapper)).fields;
    const keys = [...members.keys()].filter((key) => allowed.has(key));
    const choice = choiceOf(rule, keys, rule.unset ?? family?.unset);
    const fields = new Map<string, Field>();
    for (const key of keys) {
      const { label, check, required, nullable, twin } = members.get(key) as Field;
      const narrower = narrowed.get(key);
      const held = narrower ? this.of(narrower) : check;
      fields.set(key, { key, label, check: held, required, presenceBy: undefined, nullable, twin, choice });
    }
    return { fields, barred: members, choices: [choice], needs: choice.unset ? 0 : 1 };
  }

  private any(rule: AnyRule): Partial<Links> {
    const family = rule.family === undefined ? undefined : (ruleOf(this.table, rule.family) as AnyRule);
    const refs = Object.entries({ ...family?.payloads, ...rule.payloads });
    const payloads = new Map(refs.map(([name, ref]) => [name, this.of(ref)]));
    return { parts: payloads, choices: [choiceOf(rule, [...payloads.keys()], rule.unset ?? family?.unset)] };
  }
}

function choiceOf(
  { label, by }: { label: string; by?: string | undefined },
  variants: readonly string[],
  unset = false,
): Choice {
  return { label, variants, unset, by, visit: 0, key: '' };
}
