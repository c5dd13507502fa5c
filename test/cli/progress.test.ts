import { withProgress } from '../../src/cli/progress.js';
import { Terminal } from '../../src/cli/terminal.js';

/** What is written while 40 MB are read in four steps of `step` milliseconds. */
async function drawn({ isTTY = true, quiet = false, columns = 80, step = 1000, totalBytes = 40e6 }) {
  const written: string[] = [];
  const stream = { isTTY, columns, write: (text: string) => written.push(text.replace('\r\x1b[K', '')) };
  let clock = 0;
  const read = async (onProgress) => {
    for (let done = 1; done <= 4; done++) {
      clock += step;
      onProgress?.({ bytes: done * 10e6, totalBytes, messages: done * 1500 });
    }
  };
  await withProgress(
    new Terminal({ stdin: process.stdin, stdout: stream, stderr: stream, env: {} }, quiet),
    read,
    () => clock,
  );
  return written;
}

test('a long run shows a bar with its rate and the time left, and clears it', async () => {
  const lines = await drawn({});
  expect(lines[0]).toBe(`${'█'.repeat(6)}${'░'.repeat(18)}   25%  1,500 messages  10.0 MB/s  3s left`);
  expect(lines.at(-1)).toBe('');
});

test('input of unknown size shows its rate alone', async () => {
  expect((await drawn({ totalBytes: null }))[1]).toBe('3,000 messages  10.0 MB/s');
});

test('it fits a narrow terminal', async () => {
  expect((await drawn({ columns: 30 }))[0]).toHaveLength(29);
});

test.each([{ isTTY: false }, { quiet: true }, { step: 10 }])('there is none with %j', async (options) => {
  expect(await drawn(options)).toEqual([]);
});
