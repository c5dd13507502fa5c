import { memberId } from '../../profile/slots.js';
import type { Field } from '../../schema/model.js';
import { inSetting, type RuleInput } from '../decision.js';
import { fieldNamed, findNamed, isByContext } from '../strict/names.js';

/** Decides which fields lose their `?`. */
export function requiredFields({ schema, profile, options }: RuleInput): (field: Field) => boolean {
  const keptOptional = new Set(
    inSetting('optional', () =>
      (options.optional ?? []).map((name) =>
        isByContext(name) ? findNamed(schema, name).field : fieldNamed(schema, name),
      ),
    ),
  );
  return (field) => {
    if (field.oneof || keptOptional.has(field)) return false;
    if (field.presence === 'required' || options.optionalFields === false) return true;
    // JSON leaves out a scalar that is zero, and a map that is empty. The next one may well be.
    const mayBeLearned =
      field.cardinality === 'single' ? field.type.kind !== 'scalar' : field.cardinality === 'list';
    if (options.required === undefined || !mayBeLearned) return false;
    const instances = profile.messages.get(field.parent.fullName) ?? 0;
    return instances >= options.required && profile.fields.get(memberId(field))?.get('present') === instances;
  };
}
