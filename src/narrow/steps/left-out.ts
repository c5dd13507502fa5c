import { isCurrent, tooOldFor } from '../../profile/older-formats.js';
import { isField, memberLabel } from '../../profile/slots.js';
import { isRecordable } from '../../profile/tags.js';
import type { Field } from '../../schema/schema.js';
import { counted, grouped } from '../../support/words.js';
import type { Verdict } from '../claim.js';
import type { Learner } from '../context.js';
import type { Model } from '../types.js';

/** What could not be done with this profile, and how to get it, in sentences. */
export function leftOut(model: Model, learner: Learner): string[] {
  const { contexts, judge, profile } = learner;
  const added = (['oneofs', 'extensions'] as const).filter((rule) => judge.settings.isOn(rule));
  const areLacking = added.length > 0 && !isCurrent(profile);
  return [
    ...(contexts.lacking ? [contexts.lacking] : unrecordedTags(model, learner)),
    ...(areLacking ? [tooOldFor(`--with ${added.join()}`)] : []),
    ...[...model.messages.values()].flatMap(({ verdicts }) => verdicts.flatMap(brokenAnnotation)),
  ];
}

function unrecordedTags({ messages }: Model, { contexts, judge }: Learner): string[] {
  const { named, splitBy } = judge.settings;
  const asked = [
    ...named.closed.flatMap(({ field, holder }) => (!holder && field) || []),
    ...splitBy.filter(isField),
  ];
  const isString = (field: Field) => isRecordable(field) && field.cardinality === 'single';
  const recorded = [...messages.keys()].flatMap((message) => contexts.tags(message).filter(isRecordable));
  return [...new Set([...recorded, ...asked.filter(isString)])].flatMap((tag) => {
    const [label, found] = [memberLabel(tag), contexts.cases(tag.parent, tag)];
    if (found === 'many')
      return asked.includes(tag) || tag.mapKey ? `${label} has too many different values to be a tag.` : [];
    if (found !== 'unrecorded' || !contexts.at(tag.parent)) return [];
    return `${label} was not recorded in the whole corpus, so --strict claims nothing by it. Run "protonarrow infer --tags ${label}" on all of it.`;
  });
}

/** Nothing for any other verdict. */
export function brokenAnnotation({ claim: { rule, about, says, evidence }, why }: Verdict): string[] {
  if (rule !== 'annotations') return [];
  const member = 'holder' in about ? about.holder : about;
  const label = memberLabel(member);
  if (why.is === 'unrecorded')
    return [
      `The profile does not tell whether ${label} keeps to its annotation. Run "protonarrow infer" on the whole corpus.`,
    ];
  if (why.is !== 'contradicted' || !evidence.against) return [];
  const { count, of } = evidence.against;
  const isPresence = says.kind === 'required' || !isField(member);
  const cause = isPresence
    ? `it is unset in ${grouped(count)} of ${counted(of, 'instance')}`
    : `${grouped(count)} of ${counted(of, 'value')} ${count === 1 ? 'is' : 'are'} not allowed`;
  return [`The corpus breaks the annotation of ${label}: ${cause}. The types follow the corpus.`];
}
