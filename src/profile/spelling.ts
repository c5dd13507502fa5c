import { increase, styleCount, total, UNSET, type Counts, type FieldCount, type Profile } from './profile.js';
import { memberId } from './slots.js';
import { NAME_STYLES, type NameStyle } from '../runtime/enum-styles.js';
import type { Form } from '../runtime/leaves.js';
import type { Field, Schema } from '../schema/schema.js';
import { holdsNull, isNumeric, leafOf, secondKey } from '../schema/traits.js';
import { oncePer } from '../support/remember.js';

/** Each of these forces a spelling that otherwise follows the corpus. */
export interface SpellingOptions {
  readonly keys?: 'json' | 'proto' | 'both';
  readonly int64?: 'number' | 'string' | 'both' | 'bigint';
  readonly numbers?: 'number' | 'both';
  readonly enumValues?: 'name' | 'number' | 'both';
  readonly nulls?: 'always' | 'never';
}

/** How a field is written in JSON. */
export interface Spelling {
  /** Its key, or both keys if the corpus showed both. The JSON name is first. */
  readonly keys: readonly string[];
  /** Whether `null` may stand for "absent". */
  readonly nullable: boolean;
  /** Empty unless it holds numbers or an enum. */
  readonly forms: readonly Form[];
  /** How an enum's names are written, if not only as they are declared. */
  readonly styles: readonly NameStyle[] | undefined;
  /** Of an `Any` with type URLs of its writer's own: `bare` if each is `/` and a name, `both` if the rest are the usual. */
  readonly urls: 'any' | 'both' | 'bare' | undefined;
}

/** Values that a writer spells alike. */
type Group = 'enum' | 'int64' | 'int32' | 'float';

const CANONICAL: Readonly<Record<Group, Form>> = {
  enum: 'string',
  int64: 'string',
  int32: 'number',
  float: 'number',
};

const FORCED: Readonly<Record<string, readonly Form[]>> = {
  name: ['string'],
  string: ['string'],
  number: ['number'],
  bigint: ['bigint'],
  both: ['number', 'string'],
};

function groupOf({ type }: Field): Group | undefined {
  if (type.kind === 'enum') return 'enum';
  const leaf = leafOf(type);
  if (!leaf || !isNumeric(leaf)) return undefined;
  return leaf.endsWith('int64') ? 'int64' : leaf.endsWith('int32') ? 'int32' : 'float';
}

function reader(counts: Counts | undefined): (name: FieldCount) => number {
  return (name) => counts?.get(name) ?? 0;
}

/** How often an enum field's names were written in each style. */
function styleCounts(count: (name: FieldCount) => number): [NameStyle, number][] {
  const styled = NAME_STYLES.slice(1).map((style): [NameStyle, number] => [style, count(styleCount(style))]);
  const declared = styled.reduce((rest, [, each]) => rest - each, count('string'));
  return [['declared', declared] as [NameStyle, number], ...styled].filter(([, each]) => each > 0);
}

/** A field is spelled as the corpus spelled it. One that it never filled takes the corpus's usual spelling. */
export function spellingIn(
  schema: Schema,
  profile: Profile,
  options: SpellingOptions,
): (field: Field) => Spelling {
  const votes = new Map<`${Group} ${Form}` | 'json key' | 'proto key', number>();
  const styleVotes = new Map<NameStyle, number>([['declared', 0]]);
  for (const field of [...profile.messages.keys()].flatMap(
    (name) => schema.messages.get(name)?.fields ?? [],
  )) {
    const count = reader(profile.fields.get(memberId(field)));
    const group = groupOf(field);
    if (group)
      for (const form of ['number', 'string'] as const) increase(votes, `${group} ${form}`, count(form));
    if (group === 'enum') for (const [style, each] of styleCounts(count)) increase(styleVotes, style, each);
    if (secondKey(field) === undefined) continue;
    increase(votes, 'proto key', count('protoKey'));
    increase(votes, 'json key', count('present') + count('null') - count('protoKey'));
  }
  const usualKeys = (votes.get('proto key') ?? 0) > (votes.get('json key') ?? 0) ? 'proto' : 'json';

  const usualForm = (group: Group): Form => {
    const canonical = CANONICAL[group];
    const other = canonical === 'number' ? 'string' : 'number';
    return (votes.get(`${group} ${other}`) ?? 0) > (votes.get(`${group} ${canonical}`) ?? 0)
      ? other
      : canonical;
  };

  const [usualStyle] = [...styleVotes].sort(
    ([a, m], [b, n]) => n - m || NAME_STYLES.indexOf(a) - NAME_STYLES.indexOf(b),
  )[0] as [NameStyle, number];
  const stylesOf = (count: (name: FieldCount) => number): NameStyle[] | undefined => {
    const styles = count('string') > 0 ? styleCounts(count).map(([style]) => style) : [usualStyle];
    return styles.every((style) => style === 'declared') ? undefined : styles;
  };

  const keysOf = (field: Field, count: (name: FieldCount) => number): string[] => {
    const second = secondKey(field);
    const written = count('present') + count('null');
    const seen = count('protoKey') === 0 ? 'json' : count('protoKey') === written ? 'proto' : 'both';
    const style = options.keys ?? (written === 0 ? usualKeys : seen);
    if (second === undefined || style === 'json') return [field.jsonName];
    return style === 'proto' ? [second] : [field.jsonName, second];
  };

  const formsOf = (group: Group, count: (name: FieldCount) => number): readonly Form[] => {
    const forced =
      group === 'enum' ? options.enumValues : group === 'int64' ? options.int64 : options.numbers;
    const seen = (['number', 'string'] as const).filter((form) => count(form) > 0);
    const forms = FORCED[forced ?? ''] ?? (seen.length > 0 ? seen : [usualForm(group)]);
    const mayBeNonFinite = group === 'float' && (count('nonFinite') > 0 || seen.length === 0);
    return mayBeNonFinite && !forms.includes('string') ? [...forms, 'nonFinite'] : forms;
  };

  const urlsOf = (field: Field, count: (name: FieldCount) => number): Spelling['urls'] => {
    if (count('otherPrefix') === 0) return undefined;
    if (count('barePrefix') < count('otherPrefix')) return 'any';
    const payloads = profile.slots.get(memberId(field));
    return total(payloads) - (payloads?.get(UNSET) ?? 0) === count('barePrefix') ? 'bare' : 'both';
  };

  return oncePer((field: Field): Spelling => {
    const count = reader(profile.fields.get(memberId(field)));
    const group = groupOf(field);
    const takesNullAsValue = field.cardinality === 'single' && holdsNull(field.type);
    return {
      keys: keysOf(field, count),
      nullable: !takesNullAsValue && (options.nulls ? options.nulls === 'always' : count('null') > 0),
      forms: group ? formsOf(group, count) : [],
      styles: group === 'enum' ? stylesOf(count) : undefined,
      urls: urlsOf(field, count),
    };
  });
}
