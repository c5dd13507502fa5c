import type { Origin } from '../corpus/corpus.js';
import type { Fault } from '../runtime/guards/faults.js';
import { nameOf, violationOf } from '../runtime/guards/violations.js';

/** One thing that the types reject, wherever it occurs. */
export interface Finding {
  /**
   * A variant that its slot lacks, a spelling that its field lacks, or a required field that is missing. Under
   * `--strict` also a field that should be absent, a value that its field lacks, or a tuple of another length.
   */
  readonly kind: 'variant' | 'spelling' | 'missing' | 'absent' | 'value' | 'length';
  /** The slot or the field, such as `Order.payment`. */
  readonly name: string;
  /** The case and the holder, such as `under KIND_GIFT in Cart.orders`, if the type depends on them. */
  readonly context?: string;
  /** What decided the type: a strict rule, or `slots`, `required` or `spelling`. */
  readonly rule?: string;
  readonly found: string;
  readonly allowed: readonly string[];
  /** How often it occurs. One message may have it several times. */
  readonly count: number;
  readonly first: Origin & { readonly path: string };
}

type Described = Omit<Finding, 'count' | 'first'>;

/** How the types spell things, which tells a wrong spelling from a wrong value. */
export interface Spelled {
  /** For each `Message.key` that the schema takes and the types do not, the keys that they do. */
  readonly keys: ReadonlyMap<string, readonly string[]>;
  /** For each `Message.field` that takes an enum's names only as they are declared, all of those. */
  readonly enumNames: ReadonlyMap<string, readonly string[]>;
}

/** Names a fault by the shape that it broke. */
export function findingOf(fault: Fault, { keys, enumNames }: Spelled): Described {
  const { found, allowed } = violationOf(fault);
  const { check, field, value } = fault;
  const name = field?.label ?? nameOf(check);
  const finding = (kind: Finding['kind'], rule: string, rest?: Partial<Described>): Described => {
    const context = kind === 'spelling' ? '' : fault.context.trim();
    return { kind, name, ...(context && { context }), rule, found, allowed, ...rest };
  };
  const spelling = (form: string, rest?: Partial<Described>) =>
    finding('spelling', 'spelling', { found: form, ...rest });

  switch (fault.kind) {
    case 'variant':
      return finding('variant', fault.slot.by ?? 'slots', { name: fault.slot.label });
    case 'missing':
      if (field && field.check !== check)
        return finding('missing', 'keys', { found: `no key ${String(fault.step)}` });
      return finding('missing', field?.presenceBy ?? 'required');
    case 'absent':
      return value === null ? spelling('null') : finding('absent', field?.presenceBy ?? 'cases');
    case 'length':
      return finding('length', 'tuples');
    case 'key': {
      const owner = check.shape.kind === 'slot' ? check.shape.wrapper : nameOf(check);
      const spelled = keys.get(`${owner}.${found}`) ?? [];
      return spelling(`the key ${found}`, {
        name: `${owner}.${spelled[0] ?? found}`,
        allowed: spelled.map((key) => `the key ${key}`),
      });
    }
    case 'value': {
      const { shape } = check;
      const isSpelledAlike =
        shape.kind === 'enum' && shape.values.some((each) => typeof each === typeof value);
      if (value === null) return spelling('null');
      const isRestyled = typeof value === 'string' && enumNames.get(name)?.includes(value) === false;
      if (isSpelledAlike)
        return shape.by === undefined || isRestyled
          ? spelling('a name in another style')
          : finding('value', shape.by);
      // By its form, or each value would be a finding of its own.
      return spelling(shape.kind === 'any' ? 'another type URL prefix' : `a ${typeof value}`);
    }
    case 'conflict':
    case 'hidden':
    case 'undefined':
    case 'foreign':
    case 'cycle':
      throw new TypeError(`A message that was counted has a ${fault.kind} at ${fault.path}.`);
  }
}
