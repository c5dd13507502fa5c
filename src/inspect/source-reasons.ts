// What the sources had to say of a claim, in words.
import type { Verdict, Why } from '../narrow/claim.js';
import { UNNAMED } from '../profile/profile.js';
import { caseLabel } from '../shape/reading.js';
import { counted, grouped, listed } from '../support/words.js';
import type { ModelView } from './view.js';

export function sourceLabel(name: string): string {
  return name === UNNAMED ? '(no name)' : caseLabel(name);
}

/** Which sources stand behind a claim, and which broke it. Nothing for a profile of one source. */
export function sourceReasons({ model }: ModelView, { claim }: Verdict): string[] {
  const all = model.profile.sources?.size ?? 0;
  const testimonies = [...((all > 1 && claim.evidence.bySource?.()) || [])];
  const breaking = testimonies.flatMap(([name, { contradicts }]) => (contradicts ? name : []));
  const behind = testimonies.flatMap(([name]) => (breaking.includes(name) ? [] : name));
  const names = (sources: string[]) => listed(sources.map(sourceLabel));
  const share = `${grouped(behind.length)} of ${counted(all, 'source')}`;
  if (claim.says.kind === 'required') {
    if (behind.length === 0) return [];
    const but = breaking.length > 0 ? [`It is missing in ${names(breaking)}.`] : [];
    return [`It is always there in ${share}: ${names(behind)}.`, ...but];
  }
  return testimonies.length > 0
    ? [`The sources that showed it: ${names(testimonies.map(([name]) => name))}.`]
    : [];
}

export function whySourcesDiffer(why: Why): string {
  if (why.is === 'habit') return 'the sources that showed it here do the same everywhere';
  if (why.is !== 'lone') return 'only one source showed it';
  const each = [...why.sources].map(([name, source]) => `${caseLabel(name)} in ${sourceLabel(source)}`);
  return `one source alone showed ${listed(each, 4)}, so the next source may bring its own`;
}
