import { PROFILE_MARK } from '../../corpus/corpus.js';
import { profileIfSound, withRootOfOwnProfiles } from '../../library/profiles.js';
import { assertReplaceable, writeAtomically } from '../../output/write.js';
import { formatProfile } from '../../profile/format.js';
import { infer } from '../../profile/infer.js';
import { total } from '../../profile/profile.js';
import { counted } from '../../support/words.js';
import type { Call } from '../call.js';
import { describeReading, readCorpora } from '../reading.js';

export async function run(call: Call): Promise<number> {
  const { terminal } = call;
  const { allowEmpty } = call.settings;
  const corpora = call.corpora();
  const path = call.need('profile');
  const schema = call.schema();
  if (path !== '-') assertReplaceable(path, PROFILE_MARK, 'a profile');

  const { profile, reading } = await readCorpora(call, (options) =>
    infer(
      schema,
      corpora.map((corpus) => withRootOfOwnProfiles(schema, corpus)),
      { ...options, allowEmpty },
    ),
  );
  const before = path === '-' ? 0 : total(profileIfSound(path, schema)?.roots);
  if (path === '-') terminal.io.stdout.write(formatProfile(profile));
  else writeAtomically(new Map([[path, formatProfile(profile)]]));

  terminal.note(describeReading(reading));
  const after = total(profile.roots);
  const size = `${counted(after, 'message')}, ${counted(profile.slots.size, 'slot')} filled`;
  if (path !== '-') terminal.note(`Wrote ${path}: ${size}.`);
  if (after < before) {
    terminal.warn(
      `it replaced a profile of ${counted(before, 'message')}. To extend a profile, name it beside the new messages.`,
    );
  }
  return 0;
}
