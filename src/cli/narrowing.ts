import { figuresOf } from '../narrow/figures.js';
import type { Model } from '../narrow/model.js';
import type { NarrowOptions } from '../narrow/options.js';
import { gainsOf, possibleGains, type Gains } from '../narrow/strict/gains.js';
import { MIN_ROOTS } from '../narrow/strict/input.js';
import { counted, grouped } from '../support/words.js';

/** What was narrowed, and what `--strict` added or would add. A sentence or two to a line. */
export function describeNarrowing(model: Model, options: NarrowOptions): string[] {
  const { slots, narrowed, meanWidth, schemaWidth } = figuresOf(model);
  const widths = `, to a mean of ${meanWidth.toFixed(1)} variants where the schema has ${schemaWidth.toFixed(1)}`;
  const ofSlots =
    slots === 0
      ? 'The schema has no oneof and no Any, so there are no variants to narrow.'
      : `Narrowed ${grouped(narrowed)} of ${counted(slots, 'slot')}${narrowed > 0 ? widths : ''}.`;

  const { gains, isRough } = model.strict
    ? { gains: gainsOf(model), isRough: false }
    : possibleGains(model, options);
  const added = listGains(gains).join(', ');
  const byContext = isRough ? ', and whatever depends on a tag or a holder' : '';
  const lines = [ofSlots];
  if (added)
    lines.push(
      `--strict ${model.strict ? 'added' : 'would add'} ${isRough ? 'up to about ' : ''}${added}${byContext}.`,
    );
  else if (model.strict || slots === 0) {
    const evidence = counted(options.minRoots ?? MIN_ROOTS, 'message');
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
