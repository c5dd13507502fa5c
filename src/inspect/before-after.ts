import { slotOf, type FieldType } from '../narrow/types.js';
import { memberId } from '../profile/slots.js';
import type { ModelView } from './view.js';

const LONGEST_TYPE = 100;

/** One field as the schema alone types it, and as the corpus does. */
export interface BeforeAndAfter {
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

/** Of the fields that show best what narrowing does, the commonest. */
export function beforeAndAfter(wide: ModelView, narrowed: ModelView): BeforeAndAfter | undefined {
  const { messages, profile } = narrowed.model;
  const changed = [...messages.values()].flatMap(({ message, fields }) =>
    [...fields.values()].flatMap((type) => {
      const count = profile.fields.get(memberId(type.field))?.get('present') ?? 0;
      const wideType = wide.model.messages.get(message)?.fields.get(type.field);
      if (count === 0 || !wideType || type.field.oneof) return [];
      const [before, after] = [wide.fieldType(wideType), narrowed.fieldType(type)];
      if (before === after || after.length > LONGEST_TYPE) return [];
      return {
        name: narrowed.labels.member(type.field),
        before,
        after,
        count,
        interest: interestOf(type, after),
      };
    }),
  );
  return changed.sort((a, b) => b.interest - a.interest || b.count - a.count)[0];
}

/** Variants that can be read in the type, then fewer values, a named union, a required field, and last a spelling. */
function interestOf({ field, value, presenceBy }: FieldType, text: string): number {
  const slot = slotOf(value);
  if (slot && !slot.wide) return text.split('{').length > (field.mapKey ? 2 : 1) ? 4 : 2;
  return 'values' in value && value.values && /['"]/.test(text) ? 3 : presenceBy ? 1 : 0;
}
