import { formOf, LEAF_WORDS } from '../leaves.js';
import { describe } from '../paths.js';
import { type CloudEvent, EventError } from './cloud-event.js';

// The grammar of RFC 3986, with any text between the brackets of an IP address.
function uriReference(): RegExp {
  const plain = String.raw`[\w.~!$&'()*+,;=-]|%[\da-f]{2}`;
  const authority = String.raw`//((${plain}|:)*@)?(\[[\w.:]+\]|(${plain})*)(:\d*)?(?=[/?#]|$)`;
  const rest = `(${plain}|[:@/?])*`;
  return new RegExp(`(${HAS_SCHEME.source}|^(?![^/?#]*:))(${authority}|(?!//))${rest}(#${rest})?$`, 'i');
}

const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i;
// Made by a call that a bundler may drop, for those who use no events.
const URI_REFERENCE = /* @__PURE__ */ uriReference();
const MEDIA_TYPE = /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+ *(;[ -~]*)?$/;
const NOT_ALLOWED = /[\p{Control}\p{Surrogate}\p{Noncharacter_Code_Point}]/u;

/** Holds an event that is about to be sent to the type system of CloudEvents. What comes in is not held to it. */
export function checkAttributes(event: CloudEvent): void {
  for (const name in event) {
    if (name === 'data') continue;
    if (!/^[a-z\d]+$/.test(name)) {
      throw new EventError(
        `${describe(name)} cannot name an attribute. Use only lower-case letters and digits.`,
      );
    }
    const wanted = unmetDemand(name, event[name]);
    if (wanted === undefined) continue;
    throw new EventError(`The event's "${name}" must be ${wanted}, found ${describe(event[name])}.`);
  }
}

function unmetDemand(name: string, value: unknown): string | undefined {
  if (typeof value !== 'string') {
    const isInt32 = typeof value === 'number' && (value | 0) === value;
    return isInt32 || typeof value === 'boolean' ? undefined : 'a string, a boolean or a 32-bit integer';
  }
  switch (name) {
    case 'time':
      return formOf('timestamp', value) ? undefined : LEAF_WORDS.timestamp;
    case 'source':
      return URI_REFERENCE.test(value) ? undefined : 'a URI reference, such as "/shop/checkout"';
    case 'dataschema':
      return HAS_SCHEME.test(value) && URI_REFERENCE.test(value) ? undefined : 'a URI with a scheme';
    case 'datacontenttype':
      return MEDIA_TYPE.test(value) ? undefined : 'a media type, such as "application/json"';
    default:
      return NOT_ALLOWED.test(value)
        ? 'text with no control character, noncharacter or half of a surrogate pair'
        : undefined;
  }
}
