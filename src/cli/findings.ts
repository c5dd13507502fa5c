import { formatOrigin } from '../corpus/model.js';
import type { Finding } from '../inspect/check-task.js';
import { shortPath } from '../runtime/paths.js';
import { UNSET } from '../runtime/variants.js';

export function whatHappened({ kind, found }: Finding): string {
  if (kind === 'missing') return 'is required but missing';
  if (kind === 'spelling') return `is spelled with ${found}`;
  return found === UNSET ? 'is unset' : `holds ${found}`;
}

export function whereFirst({ first }: Finding): string {
  return `${formatOrigin(first)}${first.path === '' ? '' : `, in ${shortPath(first.path)}`}`;
}
