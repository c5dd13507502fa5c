/** The variant of a slot that holds nothing. No field or message can have this name. */
export const UNSET = '(unset)';

/** What an `Any`'s `@type` starts with, unless its writer chose otherwise. */
export const TYPE_URL_PREFIX = 'type.googleapis.com/';

/** The variant that a type URL names: its payload's full name. */
export function payloadName(url: string): string {
  return url.slice(url.lastIndexOf('/') + 1);
}
