import type { Check } from './checks.js';
import type { Fault } from './faults.js';
import { LEAF_WORDS, type Form } from '../leaves.js';
import { describe, hiddenWords } from '../paths.js';
import { TYPE_URL_PREFIX, UNSET } from '../variants.js';

/** One way in which a value departs from its type. */
export interface Violation {
  /** Where, such as `items[0].price`. Empty for the value itself. */
  readonly path: string;
  /** What is there: a variant, a key, or a value in a few words. */
  readonly found: string;
  /** What may be there: variants, keys, an enum's values, or kinds of value in a few words. */
  readonly allowed: readonly string[];
  /** `found` and `allowed` as a sentence. */
  readonly message: string;
}

const MOST_LISTED = 8;

const FORM_WORDS: { readonly [Each in Form]: string } = {
  number: 'as a number',
  string: 'as a string',
  bigint: 'as a bigint',
  nonFinite: 'as "NaN", "Infinity" or "-Infinity"',
};

export function violationOf(fault: Fault): Violation {
  const { path, check, value, step, context } = fault;
  const violation = (found: string, allowed: readonly string[], lead: string): Violation => ({
    path,
    found,
    allowed,
    message: `${lead} ${alternatives(allowed)}.`,
  });
  switch (fault.kind) {
    case 'variant': {
      const { slot, variant } = fault;
      const allowed = slot.unset ? [...slot.variants, UNSET] : slot.variants;
      const what = variant === UNSET ? 'is unset' : `holds ${describe(variant)}`;
      return violation(variant, allowed, `${slot.label} ${what}${context}, but allows only`);
    }
    case 'key': {
      const found = String(step);
      const { shape, links } = check;
      if (shape.kind === 'map' || shape.kind === 'json') {
        const words = LEAF_WORDS[shape.kind === 'map' ? shape.key : 'string'];
        return violation(found, [words], `Found the key ${describe(found)}, expected`);
      }
      const keys = [...(links?.fields.keys() ?? [])];
      return violation(found, keys, `${nameOf(check)} has no key ${describe(found)}. It takes`);
    }
    case 'conflict': {
      const { keys } = fault;
      const message = `${nameOf(check)} has both ${keys.map(describe).join(' and ')}, but takes only one.`;
      return { path, found: keys.join(' and '), allowed: keys, message };
    }
    case 'undefined': {
      const message = `The key ${describe(fault.key)} holds undefined, but a key tells which variant this is. Leave it out.`;
      return { path, found: fault.key, allowed: [...(check.links?.fields.keys() ?? [])], message };
    }
    case 'hidden':
      return violation(fault.key, ['a plain object'], `${hiddenWords(fault.key)}, expected`);
    case 'absent':
      return {
        path,
        found: String(step),
        allowed: [],
        message: `${fault.field?.label} is there, but cannot be${context}.`,
      };
    case 'length':
      return violation(
        `${(value as unknown[]).length} items`,
        expected(check),
        `Found ${(value as unknown[]).length} items${context}, expected`,
      );
    case 'foreign':
      return violation(
        'another object',
        [`a ${nameOf(check)} as its runtime decodes it`],
        'Found another object, expected',
      );
    case 'cycle':
      return violation('a cycle', ['a value that does not hold itself'], 'Found a cycle, expected');
    case 'missing':
      return violation(
        'nothing',
        expected(check),
        `The required ${missingName(fault)} is missing${context}: expected`,
      );
    case 'value': {
      const isUrl = check.kind === 'any' && step === '@type' && fault.field?.key !== step;
      const found =
        value === undefined ? 'nothing' : describe(value) + (typeof value === 'bigint' ? 'n' : '');
      const allowed = isUrl ? [`a type URL such as "${TYPE_URL_PREFIX}pkg.Message"`] : expected(check);
      return violation(found, allowed, `Found ${found}${check.kind === 'enum' ? context : ''}, expected`);
    }
  }
}

/** A field, or a key of a map. */
function missingName({ field, check, step }: Fault): string {
  const isKey = field !== undefined && field.check !== check;
  return isKey ? `key ${describe(step)} of ${field.label}` : (field?.label ?? '');
}

/** What people call a message or a slot. */
export function nameOf({ shape }: Check): string {
  return 'name' in shape ? shape.name : 'label' in shape ? shape.label : shape.kind;
}

function expected(check: Check): readonly string[] {
  const { shape } = check;
  switch (shape.kind) {
    case 'leaf': {
      const words = LEAF_WORDS[shape.leaf];
      if (shape.forms === undefined) return [words];
      return shape.forms.map((form) =>
        shape.leaf === 'double' && form === 'number' ? words : `${words} ${FORM_WORDS[form]}`,
      );
    }
    case 'enum':
      return [...shape.values.map(describe), ...(shape.open ? ["a value's number"] : [])];
    case 'message':
    case 'cases':
      return [`an object (${shape.name})`];
    case 'slot':
      return [`an object (${shape.wrapper})`];
    case 'any':
      return ['an object with "@type"'];
    case 'list':
      return ['an array'];
    case 'tuple':
      return [`an array of ${shape.elements.length}`];
    case 'map':
      return ['an object'];
    default:
      return [shape.kind === 'json' ? 'a JSON value' : 'any value'];
  }
}

/** `a, b or c`, cut short if there are many. */
export function alternatives(names: readonly string[]): string {
  const shown =
    names.length > MOST_LISTED + 1
      ? [...names.slice(0, MOST_LISTED), `${names.length - MOST_LISTED} more`]
      : names;
  return shown.length < 2
    ? (shown[0] ?? 'none')
    : `${shown.slice(0, -1).join(', ')} or ${shown.slice(-1)[0]}`;
}
