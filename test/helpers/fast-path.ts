import type { Batch } from '../../src/corpus/batch.js';
import { FastPath } from '../../src/profile/scan/fast-path.js';

const sizeOf = ({ parts }: Batch) =>
  parts.reduce((sum, part) => sum + ('end' in part ? part.end - part.start : 0), 0);

/** Does the work with the fast path. Says what share of the bytes took that, and how many of a parser's messages. */
export async function withFastPath<T>(work: () => Promise<T>) {
  const { take, takeJson } = FastPath.prototype;
  let [all, left, parsed] = [0, 0, 0];
  const spies = [
    jest.spyOn(FastPath.prototype, 'take').mockImplementation(function (this: FastPath, batch) {
      const rest = take.call(this, batch);
      all += sizeOf(batch);
      left += sizeOf(rest);
      return rest;
    }),
    jest.spyOn(FastPath.prototype, 'takeJson').mockImplementation(function (this: FastPath, type, json) {
      const isTaken = takeJson.call(this, type, json);
      parsed += Number(isTaken);
      return isTaken;
    }),
  ];
  const result = await work().finally(() => spies.forEach((spy) => spy.mockRestore()));
  return { result, share: 1 - left / all, parsed };
}

export function withoutFastPath<T>(work: () => Promise<T>) {
  const spies = [
    jest.spyOn(FastPath.prototype, 'take').mockImplementation((batch) => batch),
    jest.spyOn(FastPath.prototype, 'takeJson').mockReturnValue(false),
  ];
  return work().finally(() => spies.forEach((spy) => spy.mockRestore()));
}
