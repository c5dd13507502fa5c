import { formatOrigin } from '../../corpus/model.js';
import { check } from '../../library/check.js';
import type { Finding } from '../../inspect/check-task.js';
import { alternatives } from '../../runtime/guards/violations.js';
import { shortPath } from '../../runtime/paths.js';
import { UNSET } from '../../runtime/variants.js';
import { UsageError } from '../../support/errors.js';
import { counted, grouped } from '../../support/words.js';
import type { Call } from '../call.js';
import { readCorpora } from '../reading.js';
import type { Paint } from '../terminal.js';

export async function run(call: Call): Promise<number> {
  const { settings, terminal } = call;
  const corpora = call.corpora();
  if (call.need('profile') === '-' && corpora.some(({ paths }) => paths.includes('-'))) {
    throw new UsageError('The corpus and the profile cannot both be read from stdin.');
  }
  const schema = call.schema();
  const profile = await call.profile(schema);
  const { rejected, findings, reading } = await readCorpora(call, (options) =>
    check(schema, profile, corpora, { ...settings, ...options }),
  );

  const { messages, skipped, unknowns } = reading;
  if (settings.json) terminal.json({ messages, rejected, skipped: skipped.count, findings });
  else terminal.result(findings.flatMap((finding) => findingLines(finding, terminal.paint)));
  if (rejected === 0) {
    const accepted = counted(messages, skipped.count > 0 ? 'valid message' : 'message');
    const apart = unknowns.length > 0 ? `, apart from ${counted(unknowns.length, 'unknown name')}` : '';
    terminal.note(`The types accept ${messages === 1 ? 'the' : 'all'} ${accepted}${apart}.`);
    return 0;
  }
  terminal.error(
    `The types reject ${grouped(rejected)} of ${counted(messages, 'message')}, for ${counted(findings.length, 'reason')}.\n` +
      'If these messages are right, add them to the corpus, then run "protonarrow infer" and "protonarrow generate".',
  );
  return 1;
}

function findingLines(finding: Finding, paint: Paint): string[] {
  const { kind, name, allowed, count, first } = finding;
  return [
    `${paint(name, 'bold')} ${paint(whatHappened(finding), 'red')}, ${count === 1 ? 'once' : counted(count, 'time')}`,
    paint(`  first at ${formatOrigin(first)}${first.path === '' ? '' : `, in ${shortPath(first.path)}`}`),
    ...(kind === 'missing' ? [] : [paint(`  the types allow ${alternatives(allowed)}`, 'dim')]),
    '',
  ];
}

function whatHappened({ kind, found }: Finding): string {
  if (kind === 'missing') return 'is required but missing';
  if (kind === 'spelling') return `is spelled with ${found}`;
  return found === UNSET ? 'is unset' : `holds ${found}`;
}
