const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])(?=[A-Z][a-z])|([a-z])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, '$&_')
    .toLowerCase()
    .split('_')
    .filter((word) => word !== '');

const pascal = (name: string): string =>
  wordsOf(name)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');

/** A letter case, as what it makes of a declared name. */
type LetterCase = 'declared' | 'lower' | 'upper' | 'pascal' | 'camel' | 'kebab' | 'snake' | 'constant';

const LETTER_CASES: { readonly [Case in LetterCase]: (name: string) => string } = {
  declared: (name) => name,
  lower: (name) => name.toLowerCase(),
  upper: (name) => name.toUpperCase(),
  pascal,
  camel: (name) => pascal(name).replace(/^./, (first) => first.toLowerCase()),
  kebab: (name) => wordsOf(name).join('-'),
  snake: (name) => wordsOf(name).join('_'),
  constant: (name) => wordsOf(name).join('_').toUpperCase(),
};

/** A way to write an enum's names. `bare` is without the enum's prefix: `ORDER_STATE_ON_HOLD` as `OnHold`. */
export type NameStyle = LetterCase | `bare ${LetterCase}`;

function allStyles(): NameStyle[] {
  const cases = Object.keys(LETTER_CASES) as LetterCase[];
  return [...cases, ...cases.map((each) => `bare ${each}` as const)];
}

/** A spelling that several styles give counts under the first. */
export const NAME_STYLES: readonly NameStyle[] = /* @__PURE__ */ allStyles();

export interface NamedValue {
  readonly name: string;
  readonly number: number;
}

/** What a spelling stands for. */
export interface Meaning {
  readonly style: NameStyle;
  /** One for each number. With more than one, the spelling is ambiguous and names none. */
  readonly values: readonly NamedValue[];
}

/** The spellings of one enum's names. */
export class EnumNames {
  readonly #name: string;
  readonly #sharedPrefix: string;
  readonly #meanings = new Map<string, { style: NameStyle; values: NamedValue[] }>();

  /** `name` is the enum's, short or full. */
  constructor(name: string, values: readonly NamedValue[]) {
    this.#name = name.slice(name.lastIndexOf('.') + 1);
    this.#sharedPrefix = sharedPrefix(values);
    for (const style of NAME_STYLES) {
      for (const value of values) {
        const text = this.#styled(value.name, style);
        const before = this.#meanings.get(text);
        if (!before) this.#meanings.set(text, { style, values: [value] });
        // A declared name means its own value, whatever else could be spelled so.
        else if (
          before.style !== 'declared' &&
          before.values.every(({ number }) => number !== value.number)
        ) {
          before.values.push(value);
        }
      }
    }
  }

  meaning(text: string): Meaning | undefined {
    return this.#meanings.get(text);
  }

  /** The value that a spelling stands for, if it is exactly one. */
  find(text: string): NamedValue | undefined {
    const values = this.#meanings.get(text)?.values;
    return values?.length === 1 ? values[0] : undefined;
  }

  /** A value's name in a style. Nothing if that would stand for another value too. */
  spell(value: NamedValue, style: NameStyle): string | undefined {
    const text = this.#styled(value.name, style);
    return this.find(text)?.number === value.number ? text : undefined;
  }

  #styled(name: string, style: NameStyle): string {
    const letterCase = style.replace('bare ', '') as LetterCase;
    return LETTER_CASES[letterCase](style === letterCase ? name : this.#bare(name));
  }

  /** The prefix is the enum's name, or else the words that all its values start with. */
  #bare(name: string): string {
    const letters = this.#name.replace(/[^A-Za-z\d]/g, '').split('');
    const prefix = new RegExp(`^${letters.join('_*')}_+`, 'i').exec(name)?.[0] ?? this.#sharedPrefix;
    const bare = name.slice(prefix.length);
    // Digits alone would pass for the value's number.
    return /[A-Za-z]/.test(bare) ? bare : name;
  }
}

function sharedPrefix(values: readonly NamedValue[]): string {
  const first = values.length > 1 ? (values[0]?.name ?? '') : '';
  let end = 0;
  while (end < first.length && values.every(({ name }) => name[end] === first[end])) end++;
  return first.slice(0, first.slice(0, end).lastIndexOf('_') + 1);
}
