import { createReadStream } from 'node:fs';

/** The least that any reader of JSON Lines must do. */
async function parseLines(path: string): Promise<void> {
  let unfinished = '';
  for await (const text of createReadStream(path, { encoding: 'utf8', highWaterMark: 2 ** 20 })) {
    const lines = `${unfinished}${text as string}`.split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) JSON.parse(line);
  }
}

void parseLines(process.argv[2] as string);
