import { ruleOf } from './table.js';
import type { AnyRule, MessageRule, Ref, Rule, SlotRule, Table } from './table.js';

/** A field under one of its keys. */
export interface Field {
  readonly key: string;
  /** `Message.key`. */
  readonly label: string;
  readonly check: Check;
  readonly required: boolean;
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
  /** The last visit to a message that set a member, and that member's key. */
  visit: number;
  key: string;
}

/** What a rule's names stand for. */
export interface Links {
  /** A message's fields, but for the variants that it does not allow. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Where to find those. */
  readonly barred: ReadonlyMap<string, Field>;
  readonly choices: readonly Choice[];
  /** How many required fields it has, and choices that may not be unset. */
  readonly needs: number;
  readonly payloads: ReadonlyMap<string, Check>;
  readonly item: Check | undefined;
}

const NO_LINKS: Links = {
  fields: new Map(),
  barred: new Map(),
  choices: [],
  needs: 0,
  payloads: new Map(),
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
    return 'item' in rule ? { item: this.of(rule.item) } : {};
  }

  private message(rule: MessageRule): Partial<Links> {
    const { name, required = [], nullable = [], twins = [], oneofs = [] } = rule;
    const keys = Object.keys(rule.fields);
    const choices = oneofs.map(({ label, members = keys, variants = members, unset }) =>
      choiceOf(label, variants, unset),
    );
    const [fields, barred] = [new Map<string, Field>(), new Map<string, Field>()];
    for (const [key, ref] of Object.entries(rule.fields)) {
      const choice = choices[oneofs.findIndex(({ members }) => members?.includes(key) ?? true)];
      (choice && !choice.variants.includes(key) ? barred : fields).set(key, {
        key,
        label: `${name}.${key}`,
        check: this.of(ref),
        required: required.includes(key),
        nullable: nullable.includes(key),
        twin: twins.find(([, second]) => second === key)?.[0],
        choice,
      });
    }
    return { fields, barred, choices, needs: required.length + choices.filter(({ unset }) => !unset).length };
  }

  private slot(rule: SlotRule): Partial<Links> {
    const family = rule.family === undefined ? undefined : (ruleOf(this.table, rule.family) as SlotRule);
    const containers = new Map(Object.entries(rule.containers ?? {}));
    const allowed = new Set([...(family?.variants ?? []), ...(rule.variants ?? []), ...containers.keys()]);
    const members = this.link(this.of(rule.wrapper)).fields;
    const keys = [...members.keys()].filter((key) => allowed.has(key));
    const choice = choiceOf(rule.label, keys, rule.unset ?? family?.unset);
    const fields = new Map<string, Field>();
    for (const key of keys) {
      const { label, check, required, nullable, twin } = members.get(key) as Field;
      const container = containers.get(key);
      const held = container ? this.of(container) : check;
      fields.set(key, { key, label, check: held, required, nullable, twin, choice });
    }
    return { fields, barred: members, choices: [choice], needs: choice.unset ? 0 : 1 };
  }

  private any(rule: AnyRule): Partial<Links> {
    const family = rule.family === undefined ? undefined : (ruleOf(this.table, rule.family) as AnyRule);
    const refs = Object.entries({ ...family?.payloads, ...rule.payloads });
    const payloads = new Map(refs.map(([name, ref]) => [name, this.of(ref)]));
    return { payloads, choices: [choiceOf(rule.label, [...payloads.keys()], rule.unset ?? family?.unset)] };
  }
}

function choiceOf(label: string, variants: readonly string[], unset = false): Choice {
  return { label, variants, unset, visit: 0, key: '' };
}
