import type { Batch } from '../../src/corpus/batch.js';
import { FastPath } from '../../src/profile/scan/fast-path.js';

const sizeOf = ({ parts }: Batch) =>
  parts.reduce((sum, part) => sum + ('end' in part ? part.end - part.start : 0), 0);

/** Does the work with the fast path, and says what share of the bytes took that. */
export async function withFastPath<T>(work: () => Promise<T>) {
  const { take } = FastPath.prototype;
  let [all, left] = [0, 0];
  const spy = jest.spyOn(FastPath.prototype, 'take').mockImplementation(function (this: FastPath, batch) {
    const rest = take.call(this, batch);
    all += sizeOf(batch);
    left += sizeOf(rest);
    return rest;
  });
  const result = await work().finally(() => spy.mockRestore());
  return { result, share: 1 - left / all };
}

export function withoutFastPath<T>(work: () => Promise<T>) {
  const spy = jest.spyOn(FastPath.prototype, 'take').mockImplementation((batch) => batch);
  return work().finally(() => spy.mockRestore());
}
