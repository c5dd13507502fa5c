import { UsageError } from '../../support/errors.js';

export function run(): number {
  throw new UsageError('explain is not built yet.');
}
