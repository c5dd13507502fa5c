import type { CaseType, ContextType, Presence, Tag } from '../narrow/types.js';
import { presentIn } from '../narrow/context.js';
import type { ContextCounts } from '../profile/contexts.js';
import { isField } from '../profile/slots.js';
import { isStringTag, tagName } from '../profile/tags.js';
import { caseLabel } from '../shape/reading.js';
import { compareText, counted } from '../support/words.js';
import type { ModelView } from './view.js';
import { whyValues } from './reasons.js';
import { heldIn, presenceIn } from './differences.js';

/** What a message holds under each value of its tag. */
export interface CaseTable {
  /** The JSON name of the field that is the tag, or the name of the oneof. */
  readonly tag: string;
  /** Whether it takes only the values that were seen. */
  readonly closed: boolean;
  /** How a program tells the cases apart: by testing the `tag`, by `isCase`, or not at all. */
  readonly narrowedBy: 'tag' | 'isCase' | 'nothing';
  readonly reasons: readonly string[];
  /** The other fields that the corpus showed, by their JSON names. */
  readonly fields: readonly string[];
  /** Those that were seen, the commonest first. */
  readonly cases: readonly CaseRow[];
  /** The values that the tag takes though they were not seen. */
  readonly unseen: readonly string[];
}

export interface CaseRow {
  /** Null where the tag is absent. */
  readonly value: string | null;
  readonly count: number;
  /** How many root messages have it. The rules weigh evidence in these. */
  readonly roots: number;
  /** One for each of the table's `fields`. */
  readonly cells: readonly Cell[];
}

export interface Cell {
  readonly field: string;
  /** What the types say. */
  readonly presence: Presence;
  /** How many instances of the case have the field. */
  readonly count: number;
  /** Its variants, values or keys, if they are fewer than in the message as a whole. */
  readonly holds?: string;
}

type SeenCase = CaseType & { readonly counts: ContextCounts };

export function rowLabel({ value }: CaseRow): string {
  return caseLabel(value ?? undefined);
}

/** Nothing, unless the message has a tag that the corpus filled, and the profile has counts by it. */
export function caseTable(view: ModelView, type: ContextType): CaseTable | undefined {
  const { tag } = type;
  const seen = tag?.cases.filter((each): each is SeenCase => each.counts !== undefined) ?? [];
  if (!tag || seen.every(({ value }) => value === undefined)) return undefined;
  const fields = [...type.fields.keys()].filter(
    (field) => field !== tag.field && field.oneof !== tag.field && presentIn(type.counts, field) > 0,
  );
  const narrowedBy = tag.isSplit ? 'tag' : isStringTag(tag.field) && !type.holder ? 'isCase' : 'nothing';
  const members = isField(tag.field) ? [] : tag.field.fields;
  const keyOf = (value: string | undefined) => members.find(({ name }) => name === value)?.jsonName ?? value;
  const cases = seen.map((each): CaseRow => {
    // What the rules found for a case is in the types only if the cases are.
    const typed = narrowedBy === 'nothing' ? type : each;
    const cells = fields.map((field) => ({
      field: field.jsonName,
      presence: presenceIn(typed, field),
      count: presentIn(each.counts, field),
      holds: heldIn(view, typed, type, field),
    }));
    return {
      value: keyOf(each.value) ?? null,
      count: each.counts.instances,
      roots: each.counts.roots,
      cells,
    };
  });
  const unseen = tag.cases.flatMap(({ value, counts }) => (counts ? [] : (keyOf(value) ?? [])));
  return {
    tag: tagName(tag.field),
    closed: tag.verdict.accepted,
    narrowedBy,
    reasons: [
      isField(tag.field)
        ? `Its tag is ${tag.field.jsonName}. ${whyValues(view, tag.verdict)}`
        : `Its tag is the oneof ${tag.field.name}, by the rule "oneofs".`,
      howToNarrow(view, type, tag, narrowedBy),
      ...(unseen.length > 0 && tag.isSplit
        ? [
            `Under the ${counted(unseen.length, 'value')} that the corpus lacks, it is as wide as the message.`,
          ]
        : []),
    ],
    fields: fields.map(({ jsonName }) => jsonName),
    cases: cases.sort((a, b) => b.count - a.count || compareText(rowLabel(a), rowLabel(b))),
    unseen,
  };
}

function howToNarrow(
  { blueprint }: ModelView,
  { message }: ContextType,
  { field }: Tag,
  by: CaseTable['narrowedBy'],
): string {
  if (by === 'tag')
    return `A test of ${isField(field) ? field.jsonName : 'a member'} narrows the message to what that case holds.`;
  if (by === 'isCase') {
    return `A test of an open string narrows nothing, so use isCase('${blueprint.names.of(message)}', value, message).`;
  }
  return 'All cases have one type: they differ too little, or the compiler could not tell them apart.';
}
