import { formatOrigin } from '../corpus/corpus.js';
import type { Finding } from '../inspect/check-task.js';
import type { Misfits } from '../inspect/check.js';
import { shortPath } from '../runtime/paths.js';
import { UNSET } from '../runtime/variants.js';
import { counted, grouped } from '../support/words.js';
import type { Paint } from './terminal.js';

const MOST_MISFITS = 10;

export function whatHappened({ kind, found, context }: Finding): string {
  const where = context === undefined ? '' : ` ${context}`;
  if (kind === 'missing')
    return found === 'nothing' ? `is required but missing${where}` : `has ${found}${where}`;
  if (kind === 'absent') return `is there but should be absent${where}`;
  if (kind === 'spelling') return `is spelled with ${found}`;
  return found === UNSET ? `is unset${where}` : `holds ${found}${where}`;
}

export function whereFirst({ first }: Finding): string {
  return `${formatOrigin(first)}${first.path === '' ? '' : `, in ${shortPath(first.path)}`}`;
}

export function misfitLines(misfits: Misfits | undefined, paint: Paint): string[] {
  if (!misfits) return [];
  const { messages, findings } = misfits;
  const rest = findings.length - MOST_MISFITS;
  return [
    `The types accept ${counted(messages, 'message')} with a part that does not fit its case. For that part isCase is false:`,
    ...findings
      .slice(0, MOST_MISFITS)
      .flatMap((each) => [
        `  ${paint(each.name, 'bold')} ${paint(whatHappened(each))}, ${counted(each.count, 'time')}`,
        paint(`    first at ${whereFirst(each)}`, 'dim'),
      ]),
    ...(rest > 0 ? [`  and ${grouped(rest)} more, which --json lists`] : []),
  ];
}
