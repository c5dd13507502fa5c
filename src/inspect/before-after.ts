import { memberId } from '../profile/slots.js';
import type { Evidence } from './evidence.js';

const LONGEST_TYPE = 100;

/** One field as the schema alone types it, and as the corpus does. */
export interface BeforeAndAfter {
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

/** The commonest field whose variants can be read in its type, or else the commonest that changed at all. */
export function beforeAndAfter(wide: Evidence, narrowed: Evidence): BeforeAndAfter | undefined {
  const { messages, profile } = narrowed.model;
  const changed = [...messages.values()]
    .flatMap(({ message, fields }) =>
      [...fields.values()].flatMap((type) => {
        const count = profile.fields.get(memberId(type.field))?.get('present') ?? 0;
        const wideType = wide.model.messages.get(message)?.fields.get(type.field);
        if (count === 0 || !wideType || type.field.oneof) return [];
        const name = narrowed.labels.member(type.field);
        return { count, name, before: wide.fieldType(wideType), after: narrowed.fieldType(type) };
      }),
    )
    .filter(({ before, after }) => before !== after && after.length <= LONGEST_TYPE)
    .sort((a, b) => b.count - a.count);
  const isInline = ({ before, after }: BeforeAndAfter) => /[{'"]/.test(after) && !/[{'"]/.test(before);
  return changed.find(isInline) ?? changed[0];
}
