import { memberLabel } from '../../profile/slots.js';
import { isRecordable } from '../../profile/tags.js';
import type { Field } from '../../schema/model.js';
import type { StrictInput } from './input.js';

/** What `--strict` could not do with this profile, and how to get it, in sentences. */
export function leftOut({ model, contexts, named, splitBy }: StrictInput): string[] {
  if (!contexts.isKnown) {
    return [
      'The profile, or a part of it, is of format 1 and has no counts by context. So --strict applied "values" and ' +
        '"presence", and left out "cases", "holders", "tuples" and "keys". Run "protonarrow infer" on the whole corpus to get them.',
    ];
  }
  const asked = [
    ...named.closed.filter(({ holder }) => !holder).flatMap(({ field }) => field ?? []),
    ...splitBy,
  ];
  const isString = (field: Field) => isRecordable(field) && field.cardinality === 'single';
  const recorded = [...model.messages.keys()].flatMap((message) =>
    contexts.tags(message).filter(isRecordable),
  );
  return [...new Set([...recorded, ...asked.filter(isString)])].flatMap((tag) => {
    const [label, found] = [memberLabel(tag), contexts.cases(tag.parent, tag)];
    if (found === 'many')
      return asked.includes(tag) || tag.mapKey ? `${label} has too many different values to be a tag.` : [];
    if (found !== 'unrecorded' || !contexts.at(tag.parent)) return [];
    return `${label} was not recorded in the whole corpus, so --strict claims nothing by it. Run "protonarrow infer --tags ${label}" on all of it.`;
  });
}
