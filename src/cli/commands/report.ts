import { UsageError } from '../../support/errors.js';

export function run(): number {
  throw new UsageError('report is not built yet.');
}
