import type { Corpus } from '../corpus/corpus.js';
import { Shapes } from '../shape/shapes.js';
import { tableWithRules } from '../emit/guard-table.js';
import type { Model } from '../narrow/types.js';
import type { Reading, ReadOptions } from '../profile/run/reading.js';
import { run } from '../profile/run/run.js';
import { protoKey } from '../schema/traits.js';
import { compareText } from '../support/words.js';
import { CHECK_TASK, Tally, type Finding, type Types } from './check-task.js';

export interface Checked {
  /** How many of `reading.messages` the types reject. */
  readonly rejected: number;
  /** Why, the most frequent first. */
  readonly findings: readonly Finding[];
  readonly reading: Reading;
}

/** Runs the valid messages of corpora through the guards. */
export async function checkCorpora(
  model: Model,
  corpora: readonly Corpus[],
  options: ReadOptions,
): Promise<Checked> {
  const tally = new Tally();
  const { reading } = await run(model.schema, corpora, options, {
    ...CHECK_TASK,
    data: typesOf(model),
    merge: (batch) => tally.merge(batch),
  });
  const findings = [...tally.findings.values()].sort(
    (a, b) => b.count - a.count || compareText(a.name, b.name) || compareText(a.found, b.found),
  );
  return { rejected: tally.rejected, findings, reading };
}

export function typesOf(model: Model): Types {
  const shapes = new Shapes(model);
  const names = new Map<string, string>();
  const keys = new Map<string, readonly string[]>();
  for (const { message, fields } of model.messages.values()) {
    const name = shapes.names.of(message);
    names.set(message.fullName, name);
    for (const field of fields.keys()) {
      const spelled = model.spelling(field).keys;
      for (const key of [field.jsonName, protoKey(field)]) {
        if (!spelled.includes(key)) keys.set(`${name}.${key}`, spelled);
      }
    }
  }
  return { table: tableWithRules(shapes), names, keys };
}
