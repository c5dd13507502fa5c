import type { Corpus } from '../../corpus/corpus.js';
import type { Finding } from '../../inspect/check-task.js';
import type { Folds } from '../../inspect/folds/split.js';
import { check, checkNamedFolds } from '../../library/check.js';
import type { Reading } from '../../profile/infer.js';
import { alternatives } from '../../runtime/guards/violations.js';
import { UsageError } from '../../support/errors.js';
import { counted, grouped } from '../../support/words.js';
import type { Call } from '../call.js';
import { misfitLines, whatHappened, whereFirst } from '../findings.js';
import { foldsLines } from '../folds.js';
import { describeSkipped, describeUnknowns, readCorpora } from '../reading.js';
import type { Paint } from '../terminal.js';

export function run(call: Call): Promise<number> {
  const { folds } = call.settings;
  return folds === undefined ? againstProfile(call, call.corpora()) : inFolds(call, call.corpora(), folds);
}

async function againstProfile(call: Call, corpora: readonly Corpus[]): Promise<number> {
  const { settings, terminal } = call;
  if (settings.profile === '-' && corpora.some(({ paths }) => paths.includes('-'))) {
    throw new UsageError('The corpus and the profile cannot both be read from stdin.');
  }
  const schema = call.schema();
  const profile = await call.profile(schema);
  const { rejected, findings, misfits, reading } = await readCorpora(call, (options) =>
    check(schema, profile, corpora, { ...settings, ...options }),
  );

  if (settings.json) terminal.json({ ...totalsOf(call, reading, rejected), findings, misfits });
  else
    terminal.result([
      ...findings.flatMap((each) => findingLines(each, terminal.paint)),
      ...misfitLines(misfits, terminal.paint),
    ]);
  const summary = (verdict: string) => describeSkipped(reading) + verdict + describeUnknowns(reading);
  if (rejected === 0) {
    terminal.note(summary(describeAccepted(reading)));
    return 0;
  }
  terminal.error(
    summary(
      `The types reject ${grouped(rejected)} of ${counted(reading.messages, 'message')}, for ${counted(findings.length, 'reason')}.`,
    ) +
      '\nIf these messages are right, add them to the corpus, then run "protonarrow infer" and "protonarrow generate".',
  );
  return 1;
}

/** It measures and does not judge, so rejections are no failure. */
async function inFolds(call: Call, corpora: readonly Corpus[], folds: Folds): Promise<number> {
  const { settings, terminal } = call;
  const schema = call.schema();
  const checked = await readCorpora(call, (options) =>
    checkNamedFolds(schema, corpora, folds, { ...settings, ...options }, call.args),
  );

  const { reading, rejected, ...details } = checked;
  if (reading.profiles > 0)
    terminal.warn(`--folds left out the corpus's ${counted(reading.profiles, 'profile')}.`);
  const leftOut = (describeSkipped(reading) + describeUnknowns(reading).trim()).trim();
  if (leftOut) terminal.note(leftOut);
  if (settings.json) terminal.json({ ...totalsOf(call, reading, rejected), ...details });
  else terminal.result(foldsLines(checked, terminal.paint));
  return 0;
}

function totalsOf(
  { settings }: Call,
  { messages, skipped, leftOut, withUnknowns = 0 }: Reading,
  rejected: number,
): object {
  return {
    messages,
    rejected,
    skipped: skipped.count,
    leftOut,
    ...(settings.ignoreUnknown && { withUnknowns }),
  };
}

function describeAccepted({ messages, withUnknowns = 0, skipped, unknowns }: Reading): string {
  const read = counted(messages, skipped.count > 0 ? 'valid message' : 'message');
  if (withUnknowns === 0) return `The types accept ${messages === 1 ? 'the' : 'all'} ${read}.`;
  return `The types accept ${grouped(messages - withUnknowns)} of ${read}, and the rest apart from ${counted(unknowns.length, 'unknown name')}.`;
}

function findingLines(finding: Finding, paint: Paint): string[] {
  const { kind, name, allowed, count } = finding;
  return [
    `${paint(name, 'bold')} ${paint(whatHappened(finding), 'red')}, ${count === 1 ? 'once' : counted(count, 'time')}`,
    paint(`  first at ${whereFirst(finding)}`),
    ...(kind === 'missing' || kind === 'absent'
      ? []
      : [paint(`  the types allow ${alternatives(allowed)}`, 'dim')]),
    '',
  ];
}
