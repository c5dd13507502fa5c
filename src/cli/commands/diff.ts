import { UsageError } from '../../support/errors.js';

export function run(): number {
  throw new UsageError('diff is not built yet.');
}
