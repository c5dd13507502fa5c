import type { Corpus } from '../corpus/corpus.js';
import { Shapes } from '../shape/shapes.js';
import { tableWithRules } from '../emit/guard-table.js';
import type { Model } from '../narrow/types.js';
import type { Reading, ReadOptions } from '../profile/run/reading.js';
import { run } from '../profile/run/run.js';
import type { CasesShape, Ref, Table } from '../runtime/guards/table.js';
import type { Enum } from '../schema/schema.js';
import { protoKey } from '../schema/traits.js';
import { oncePer } from '../support/remember.js';
import { compareText } from '../support/words.js';
import { CHECK_TASK, Tally, type Finding, type Types } from './check-task.js';

export interface Checked {
  /** How many of `reading.messages` the types reject. */
  readonly rejected: number;
  /** Why, the most frequent first. */
  readonly findings: readonly Finding[];
  readonly misfits?: Misfits;
  readonly reading: Reading;
}

/** Messages that the types accept, but for a part of which `isCase` is false, since it does not fit its open tag's case. */
export interface Misfits {
  readonly messages: number;
  readonly findings: readonly Finding[];
}

/** Runs the valid messages of corpora through the guards. */
export async function checkCorpora(
  model: Model,
  corpora: readonly Corpus[],
  options: ReadOptions,
): Promise<Checked> {
  const [rejected, misfits] = [new Tally(), new Tally()];
  const { reading } = await run(model.schema, corpora, options, {
    ...CHECK_TASK,
    data: typesOf(model),
    merge(batch) {
      rejected.merge(batch.rejected);
      misfits.merge(batch.misfits);
    },
  });
  return { rejected: rejected.messages, findings: ranked(rejected), ...misfitsIn(misfits), reading };
}

export function misfitsIn(tally: Tally): { misfits?: Misfits } {
  return tally.messages > 0 ? { misfits: { messages: tally.messages, findings: ranked(tally) } } : {};
}

function ranked({ findings }: Tally): Finding[] {
  return [...findings.values()].sort(
    (a, b) => b.count - a.count || compareText(a.name, b.name) || compareText(a.found, b.found),
  );
}

export function typesOf(model: Model): Types {
  const shapes = new Shapes(model);
  const names = new Map<string, string>();
  const keys = new Map<string, readonly string[]>();
  const enumNames = new Map<string, readonly string[]>();
  const declaredNames = oncePer(({ values }: Enum) => values.map((value) => value.name));
  for (const { message, fields } of model.messages.values()) {
    const name = shapes.names.of(message);
    names.set(message.fullName, name);
    for (const field of fields.keys()) {
      const { keys: spelled, styles } = model.spelling(field);
      if (field.type.kind === 'enum' && !styles)
        for (const key of spelled) enumNames.set(`${name}.${key}`, declaredNames(field.type));
      for (const key of [field.jsonName, protoKey(field)]) {
        if (!spelled.includes(key)) keys.set(`${name}.${key}`, spelled);
      }
    }
  }
  const table = tableWithRules(shapes);
  return { table, tableByCase: byCase(table, shapes), names, keys, enumNames };
}

/** Has each message with an open tag choose among its known cases. Under any other value it is as it was. */
function byCase(table: Table, shapes: Shapes): Table | undefined {
  const entries = [...shapes.declarations.values()].flatMap((each) => {
    const own =
      each.role === 'plain' || each.role === 'holder' ? shapes.declarationOf(each.message) : undefined;
    const known = own?.role === 'plain' && each.shape.kind === 'object' ? own.tag?.cases : undefined;
    if (known === undefined) return [];
    return [[each.name, { ...(table[known] as CasesShape), whole: table[each.name] as Ref }] as const];
  });
  return entries.length > 0 ? { ...table, ...Object.fromEntries(entries) } : undefined;
}
