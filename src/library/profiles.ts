import { isProfileFile } from '../corpus/files.js';
import type { Corpus } from '../corpus/corpus.js';
import { formatOfPath } from '../corpus/registry.js';
import { profileFromJson } from '../profile/format.js';
import { matched } from '../profile/match.js';
import type { Profile } from '../profile/profile.js';
import type { Schema } from '../schema/schema.js';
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

/** Gives a corpus that has no type the root type of these profiles, if they have only one. */
export function withRootOf(profiles: readonly Profile[], corpus: Corpus): Corpus {
  const [root, another] = new Set(profiles.flatMap(({ roots }) => [...roots.keys()]));
  // Events name their own types, and one that is new must not pass for the old.
  const areEvents =
    corpus.format === 'cloudevents' ||
    corpus.eventTypes ||
    corpus.paths.some((path) => formatOfPath(path) === 'cloudevents');
  return corpus.type !== undefined || another !== undefined || areEvents ? corpus : { ...corpus, type: root };
}

/** The same for a corpus that names profiles beside its messages, which is how a profile is extended. */
export function withRootOfOwnProfiles(schema: Schema, corpus: Corpus): Corpus {
  const named = corpus.type === undefined ? corpus.paths.filter(isProfileFile) : [];
  if (named.length === corpus.paths.length) return corpus;
  // A file of several profiles is no profile to `readProfile`. The run reads those, and reports any damage.
  const profiles = named.flatMap((path) => profileIfSound(path, schema) ?? []);
  return withRootOf(profiles, corpus);
}

/** Undefined for a file that is missing, damaged or of another schema. */
export function profileIfSound(path: string, schema: Schema): Profile | undefined {
  try {
    return isProfileFile(path) ? readProfile(path, schema) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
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
