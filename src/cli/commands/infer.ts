import { PROFILE_MARK } from '../../corpus/model.js';
import { assertReplaceable, writeAtomically } from '../../output/write.js';
import { formatProfile } from '../../profile/format.js';
import { infer } from '../../profile/infer.js';
import { total } from '../../profile/model.js';
import { counted } from '../../support/words.js';
import type { Call } from '../call.js';
import { readAloud } from '../reading.js';

export async function run(call: Call): Promise<number> {
  const { terminal } = call;
  const corpora = call.corpora();
  const path = call.need('profile');
  const schema = call.schema();
  if (path !== '-') assertReplaceable(path, PROFILE_MARK, 'a profile');

  const { profile, reading } = await readAloud(call, (options) => infer(schema, corpora, options));
  if (path === '-') terminal.io.stdout.write(formatProfile(profile));
  else writeAtomically(new Map([[path, formatProfile(profile)]]));

  const added = reading.profiles > 0 ? ` and ${counted(reading.profiles, 'profile')}` : '';
  terminal.note(
    `Read ${counted(reading.messages, 'message')}${added} from ${counted(reading.files, 'file')}.`,
  );
  const size = `${counted(total(profile.roots), 'message')}, ${counted(profile.slots.size, 'slot')} filled`;
  if (path !== '-') terminal.note(`Wrote ${path}: ${size}.`);
  return 0;
}
