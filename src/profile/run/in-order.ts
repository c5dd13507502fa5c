/**
 * Yields the values of promises in the order in which they were started, with at most `most` outstanding.
 * The error that it throws is the first in that order too, be it a promise's or the source's own.
 */
export async function* inOrder<T>(
  source: AsyncIterable<{ readonly promise: Promise<T> }>,
  most: number,
): AsyncGenerator<T, void> {
  const queue: { promise: Promise<T>; isSettled: boolean }[] = [];
  for await (const { promise } of withErrorLast(source)) {
    const item = { promise, isSettled: false };
    const settle = () => (item.isSettled = true);
    promise.then(settle, settle);
    queue.push(item);
    // Lets a promise that has settled already say so.
    await Promise.resolve();
    for (let first; (first = queue[0]) && (first.isSettled || queue.length > most); queue.shift()) {
      yield await first.promise;
    }
  }
  for (const { promise } of queue) yield await promise;
}

async function* withErrorLast<T>(source: AsyncIterable<{ readonly promise: Promise<T> }>) {
  try {
    yield* source;
  } catch (error) {
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- It is passed on as it came.
    yield { promise: Promise.reject<T>(error) };
  }
}
