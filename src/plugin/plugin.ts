import { generateFrom } from '../library/generate.js';
import { modelOf } from '../library/learn.js';
import { readProfile } from '../library/profiles.js';
import { schemaFromDescriptors } from '../schema/descriptor.js';
import { ProtonarrowError, UsageError } from '../support/errors.js';
import { printable } from '../support/words.js';
import { readParameters } from './parameters.js';
import { writeResponse, type Request } from './protocol.js';
import { strategyWarning } from './strategy.js';

/** `generate`, on the schema that a compiler hands over. A user's mistake goes into the response. */
export async function respond(request: Request): Promise<{ response: Uint8Array; notes: readonly string[] }> {
  try {
    const settings = readParameters(request.parameter);
    if (settings.base !== undefined && settings.out === undefined)
      throw new UsageError(
        "With base, repeat the plugin's folder as out=…, so that the imports can be relative to it.",
      );
    const schema = schemaFromDescriptors([...request.files.values()]);
    const profile = settings.profile === undefined ? undefined : readProfile(settings.profile, schema);
    const { files, notes } = await generateFrom(modelOf(schema, profile, settings), settings, false);
    const warning = await strategyWarning(request);
    return { response: writeResponse(files), notes: (warning ? [...notes, warning] : notes).map(printable) };
  } catch (error) {
    if (!(error instanceof ProtonarrowError)) throw error;
    return { response: writeResponse([], printable(error.message)), notes: [] };
  }
}
