import { figuresOf, gainsOf, type Gains } from '../narrow/figures.js';
import { THRESHOLDS } from '../narrow/judge.js';
import { narrow } from '../narrow/narrow.js';
import type { NarrowOptions } from '../narrow/options.js';
import type { Model } from '../narrow/types.js';
import { counted, grouped } from '../support/words.js';

// Past this many messages, reading a profile's contexts would slow down a run that has no other use for them.
const MOST_MESSAGES = 50;

/** What was narrowed, and what `--strict` added or would add. A sentence or two to a line. */
export function describeNarrowing(model: Model, options: NarrowOptions): string[] {
  const { slots, narrowed, meanWidth, schemaWidth } = figuresOf(model);
  const widths = `, to a mean of ${meanWidth.toFixed(1)} variants where the schema has ${schemaWidth.toFixed(1)}`;
  const ofSlots =
    slots === 0
      ? 'The schema has no oneof and no Any, so there are no variants to narrow.'
      : `Narrowed ${grouped(narrowed)} of ${counted(slots, 'slot')}${narrowed > 0 ? widths : ''}.`;

  const isRough = !model.strict && model.profile.messages.size > MOST_MESSAGES;
  const gains = gainsOf(model.strict ? model : asStrict(model, options, isRough));
  const added = listGains(gains).join(', ');
  const byContext = isRough ? ', and whatever depends on a tag or a holder' : '';
  const lines = [ofSlots];
  if (added)
    lines.push(
      `--strict ${model.strict ? 'added' : 'would add'} ${isRough ? 'up to about ' : ''}${added}${byContext}.`,
    );
  else if (model.strict || slots === 0) {
    const evidence = counted(options.minRoots ?? THRESHOLDS.roots, 'message');
    lines.push(
      `--strict ${model.strict ? 'found' : 'would find'} nothing to add. It takes ${evidence} to show a fact (--min-roots).`,
    );
  }
  if (slots === 0 && gains.stringTags + gains.maps === 0)
    lines.push(
      'If a string field tells what a message holds, --strict can follow it: name it with "infer --tags".',
    );
  return lines;
}

function asStrict({ schema, profile }: Model, options: NarrowOptions, isRough: boolean): Model {
  const { roots, messages, fields, enumValues, slots } = profile;
  // The settings that only --strict reads may not hold, and that is no fault of this run.
  const learned = { ...options, strict: true, closed: [], wide: [], optional: [], require: [], holders: [] };
  return narrow(schema, isRough ? { roots, messages, fields, enumValues, slots } : profile, learned);
}

function listGains(gains: Gains): string[] {
  const phrases: [count: number, noun: string, rest?: string][] = [
    [gains.required, 'required field'],
    [gains.values, 'field', ' with fewer values'],
    [gains.unions, 'union', ' by tag'],
    [gains.openTags, 'open tag', ' for isCase'],
    [gains.held, 'message', ' typed by holder'],
    [gains.tuples, 'tuple'],
    [gains.maps, 'map', ' typed by key'],
  ];
  return phrases.flatMap(([count, noun, rest = '']) => (count > 0 ? counted(count, noun) + rest : []));
}
