import { inferMessages } from '../profile/infer.js';
import type { Profile } from '../profile/profile.js';
import { findMessage } from '../schema/lookup.js';
import type { Schema } from '../schema/schema.js';
import { InputError } from '../support/errors.js';
import type { GenerateOptions } from './generate.js';
import { modelOf } from './learn.js';

/** The source of the `build.…` calls that make a message. Give the profile and the options that the builders had. */
export async function toBuilderCalls(
  schema: Schema,
  typeName: string,
  message: unknown,
  profile?: Profile,
  options: GenerateOptions = {},
): Promise<string> {
  // This also refuses an invalid message. Without a profile, keys are spelled as the message spells them.
  const own = inferMessages(schema, typeName, [message]);
  const model = modelOf(schema, profile ?? own, options);
  const [{ builderCalls }, { createBlueprint }, { printNode }] = await Promise.all([
    import('../emit/builder-calls.js'),
    import('../emit/blueprint.js'),
    import('../emit/print.js'),
  ]);
  try {
    return printNode(builderCalls(createBlueprint(model, options), findMessage(schema, typeName), message));
  } catch (error) {
    throw error instanceof RangeError
      ? new InputError('The message is nested too deeply to be written as source code.')
      : error;
  }
}
