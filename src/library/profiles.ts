import { profileFromJson } from '../profile/format.js';
import { matched } from '../profile/match.js';
import type { Profile } from '../profile/model.js';
import type { Schema } from '../schema/model.js';
import { causeOf, InputError } from '../support/errors.js';
import { decodeText, parseJson, readBytes } from '../support/text.js';

/** Reads a profile file, and refuses one that names what the schema lacks. */
export function readProfile(path: string, schema: Schema): Profile {
  return parseProfile(
    withAdvice(() => readBytes(path), '"protonarrow infer" writes the profile.'),
    path,
    schema,
  );
}

export function parseProfile(bytes: Uint8Array, file: string, schema: Schema): Profile {
  const advice = 'The profile is damaged. Restore it, or run "protonarrow infer" again.';
  const profile = profileFromJson(
    withAdvice(() => parseJson(decodeText(bytes, file), file), advice),
    file,
  );
  return matched(profile, schema, file);
}

function withAdvice<Result>(attempt: () => Result, advice: string): Result {
  try {
    return attempt();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${causeOf(error).replace(/\.$/, '')}. ${advice}`)
      : error;
  }
}
