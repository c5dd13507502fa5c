import type { Corpus } from '../corpus/model.js';
import { Shapes } from '../shape/shapes.js';
import { tableWithRules } from '../emit/guard-table.js';
import type { Model } from '../narrow/model.js';
import type { Reading, ReadOptions } from '../profile/run/model.js';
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

/** Runs the valid messages of corpora through the guards' engine. */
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
    for (const [field, type] of fields) {
      for (const key of [field.jsonName, protoKey(field)]) {
        if (!type.keys.includes(key)) keys.set(`${name}.${key}`, type.keys);
      }
    }
  }
  return { table: tableWithRules(shapes), names, keys };
}
