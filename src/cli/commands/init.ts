import { resolve } from 'node:path';
import { PROFILE_MARK, type Corpus } from '../../corpus/corpus.js';
import { Labels } from '../../inspect/labels.js';
import { assertNoConfig, init } from '../../library/init/init.js';
import { DEFAULT_CONFIG } from '../../library/settings/config.js';
import { applyChanges, changesIn } from '../../output/folder.js';
import { assertReplaceable } from '../../output/write.js';
import { UsageError } from '../../support/errors.js';
import { counted, shellWord } from '../../support/words.js';
import type { Call } from '../call.js';
import { describeSurveyed, exampleLines, proposalLines, trustLines } from '../init-summary.js';
import { describeNarrowing } from '../narrowing.js';
import { describeReading, readCorpora } from '../reading.js';

export async function run(call: Call): Promise<number> {
  const { terminal, configFile, settings } = call;
  const [out, profileFile] = [call.need('out'), call.need('profile')];
  assertNoConfig(configFile);
  if (!settings.schema)
    throw new UsageError('Give --schema: a .proto file, a folder of them or a descriptor set.');
  if (profileFile === '-' || resolve(profileFile) === resolve(configFile))
    throw new UsageError('init needs a file for --profile, other than the config.');
  assertReplaceable(profileFile, PROFILE_MARK, 'a profile');
  const schema = call.schema();

  const [given] = call.corpora() as [Corpus];
  const project = await readCorpora(call, (options) =>
    init(schema, given, configFile, settings, options, (part) => terminal.note(describeSurveyed(part))),
  );
  const { generated, model, folds, proposals } = project;
  terminal.note(describeReading(project.reading));

  // All in one step, and last, so that a failure leaves no file.
  assertNoConfig(configFile);
  const own = [
    [profileFile, project.profile],
    [configFile, project.config],
  ] as const;
  applyChanges(out, [
    ...changesIn(out, generated.files),
    ...own.map(([path, after]) => ({ path, kind: 'missing' as const, before: '', after })),
  ]);
  for (const note of generated.notes) terminal.note(note);
  terminal.note(
    `Wrote ${configFile}, ${profileFile} and ${counted(generated.files.length, 'file')} in ${out}.`,
  );

  if (terminal.quiet) return 0;

  const { paint } = terminal;
  const config = configFile === DEFAULT_CONFIG ? '' : ` --config ${shellWord(configFile)}`;
  const command = (words: string) => `"protonarrow ${words}${config}"`;
  const paragraphs = [
    [...describeNarrowing(model, project.settings), ...exampleLines(project.example, paint)],
    trustLines(folds, project.reading, model.profile, command),
    proposalLines(proposals, new Labels(schema), settings.tags ?? [], paint, command),
  ];
  terminal.result(paragraphs.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])));
  return 0;
}
