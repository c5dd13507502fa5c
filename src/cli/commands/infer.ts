import { statSync } from 'node:fs';
import { PROFILE_MARK } from '../../corpus/model.js';
import { readProfile } from '../../library/profiles.js';
import { assertReplaceable, writeAtomically } from '../../output/write.js';
import { formatProfile } from '../../profile/format.js';
import { infer } from '../../profile/infer.js';
import { total } from '../../profile/model.js';
import type { Schema } from '../../schema/model.js';
import { InputError } from '../../support/errors.js';
import { counted } from '../../support/words.js';
import type { Call } from '../call.js';
import { readCorpora } from '../reading.js';

export async function run(call: Call): Promise<number> {
  const { terminal } = call;
  const { tags, allowEmpty } = call.settings;
  const corpora = call.corpora();
  const path = call.need('profile');
  const schema = call.schema();
  if (path !== '-') assertReplaceable(path, PROFILE_MARK, 'a profile');

  const { profile, reading } = await readCorpora(call, (options) =>
    infer(schema, corpora, { ...options, tags, allowEmpty }),
  );
  const before = path === '-' ? 0 : messagesIn(path, schema);
  if (path === '-') terminal.io.stdout.write(formatProfile(profile));
  else writeAtomically(new Map([[path, formatProfile(profile)]]));

  const added = reading.profiles > 0 ? ` and ${counted(reading.profiles, 'profile')}` : '';
  terminal.note(
    `Read ${counted(reading.messages, 'message')}${added} from ${counted(reading.files, 'file')}.`,
  );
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

/** A profile that is missing, damaged or of another schema counts as none. */
function messagesIn(path: string, schema: Schema): number {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? total(readProfile(path, schema).roots) : 0;
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}
