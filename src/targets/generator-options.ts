import { UsageError } from '../support/errors.js';
import { quote, suggest } from '../support/words.js';

export interface GeneratorOptions {
  readonly generator: string;
  /** The values that we follow, of each option that changes the objects or their types. */
  readonly followed: Readonly<Record<string, readonly string[]>>;
  /** The options that may have any value. */
  readonly harmless: readonly string[];
}

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Reads `name=value` pairs. One that we do not follow would make the types false, and so is an error. */
export function readOptions(
  given: readonly string[],
  { generator, followed, harmless }: GeneratorOptions,
): ReadonlyMap<string, string> {
  const pairs = given
    .flatMap((text) => text.split(','))
    .map((pair) => {
      const [name = '', ...rest] = pair.trim().split('=');
      return [name, rest.length > 0 ? rest.join('=') : 'true'] as const;
    });
  for (const [name, value] of pairs) {
    // `Mfile.proto=module` says where an import is.
    if (harmless.includes(name) || /^M.+\.proto$/.test(name)) continue;
    const values = Object.hasOwn(followed, name) ? followed[name] : undefined;
    if (!values) {
      const known = [...Object.keys(followed), ...harmless];
      throw new UsageError(
        `--target-options: we do not know the option ${quote(name)} of ${generator}, and it may change the objects.${suggest(name, known)}`,
      );
    }
    if (values.includes(value)) continue;
    const instead =
      values.length > 0 ? ` They follow ${values.map((each) => `${name}=${each}`).join(' and ')}.` : '';
    throw new UsageError(
      `--target-options: ${quote(`${name}=${value}`)} changes what ${generator} writes, and the types do not follow it.${instead}`,
    );
  }
  return new Map(pairs);
}
