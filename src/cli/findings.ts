import { formatOrigin } from '../corpus/corpus.js';
import type { Finding } from '../inspect/check-task.js';
import { shortPath } from '../runtime/paths.js';
import { UNSET } from '../runtime/variants.js';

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
