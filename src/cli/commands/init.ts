import { lstatSync } from 'node:fs';
import { resolve } from 'node:path';
import { PROFILE_MARK, type Corpus } from '../../corpus/model.js';
import { generateFrom } from '../../library/generate.js';
import { exampleOfNarrowing, lookForTags, measureTrust, surveyCorpus } from '../../library/init.js';
import { modelOf } from '../../library/model.js';
import { applyChanges, changesIn } from '../../output/folder.js';
import { assertReplaceable } from '../../output/write.js';
import { formatProfile } from '../../profile/format.js';
import { infer } from '../../profile/infer.js';
import { InputError, UsageError } from '../../support/errors.js';
import { counted } from '../../support/words.js';
import type { Call } from '../call.js';
import { configText } from '../init/config.js';
import { describeSurveyed, exampleLines, proposalLines, trustLines } from '../init/summary.js';
import { describeNarrowing } from '../narrowing.js';
import { describeReading, readCorpora, withReadOptions } from '../reading.js';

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
  const surveyed = await surveyCorpus(schema, given, [profileFile]);
  for (const each of surveyed) terminal.note(describeSurveyed(each));
  const corpora = surveyed.map(({ corpus }) => corpus);

  // This reading comes first because it lists every unknown name, where infer stops at one.
  const proposals = await withReadOptions(call, (options) => lookForTags(schema, corpora, options));
  const { profile, reading } = await readCorpora(call, (options) => infer(schema, corpora, options));
  terminal.note(describeReading(reading));
  const folds = await withReadOptions(call, (options) =>
    measureTrust(schema, corpora, { ...settings, ...options }),
  );
  const model = modelOf(schema, profile, settings);
  const generated = await generateFrom(model, settings);
  const example = exampleOfNarrowing(model, settings);

  // All in one step, and last, so that a failure leaves no file.
  assertNoConfig(configFile);
  const own = [
    [profileFile, formatProfile(profile)],
    [configFile, configText(configFile, settings, corpora)],
  ] as const;
  applyChanges(out, [
    ...changesIn(out, generated.files),
    ...own.map(([path, after]) => ({ path, kind: 'missing' as const, before: '', after })),
  ]);
  for (const note of generated.notes) terminal.note(note);
  terminal.note(
    `Wrote ${configFile}, ${profileFile} and ${counted(generated.files.length, 'file')} in ${out}.`,
  );

  const { paint } = terminal;
  const paragraphs = [
    [...describeNarrowing(model, settings), ...exampleLines(example, paint)],
    trustLines(folds),
    proposalLines(proposals, settings.tags ?? [], paint),
  ];
  terminal.result(paragraphs.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])));
  return 0;
}

function assertNoConfig(file: string): void {
  if (!lstatSync(file, { throwIfNoEntry: false })) return;
  throw new InputError(
    `${file} is there already, and init never overwrites a config. ` +
      'Run "protonarrow infer" and "protonarrow generate", or name another file with --config.',
  );
}
