import type { Corpus } from '../../corpus/corpus.js';
import { convertFile } from '../../library/convert.js';
import { UsageError } from '../../support/errors.js';
import { printable } from '../../support/words.js';
import type { Call } from '../call.js';

export async function run(call: Call): Promise<number> {
  const { terminal, settings } = call;
  const { stdin, stdout } = terminal.io;
  const to = call.need('to');
  const isBinary = to === 'binary' || to === 'delimited';
  if (isBinary && stdout.isTTY)
    throw new UsageError('Binary would garble the terminal. Send it to a file or a pipe.');

  const [corpus, other] = call.corpora() as [Corpus, Corpus?];
  if (other)
    throw new UsageError(
      'The config reads those files in more than one way. Convert them one kind at a time.',
    );
  const { bytes, notes } = await convertFile(call.schema(), corpus, {
    to,
    ignoreUnknown: settings.ignoreUnknown,
    keepUnknown: settings.keepUnknown,
    stdin,
  });
  stdout.write(stdout.isTTY ? printable(Buffer.from(bytes).toString()) : bytes);
  for (const note of notes) terminal.warn(note);
  return 0;
}
