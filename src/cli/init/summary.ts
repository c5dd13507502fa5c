import type { BeforeAndAfter } from '../../inspect/before-after.js';
import type { CheckedFolds } from '../../inspect/folds/folds.js';
import type { Surveyed } from '../../inspect/survey/survey.js';
import type { Gain, Proposal } from '../../inspect/tags/proposals.js';
import { counted, grouped, listed, quote, shellWord } from '../../support/words.js';
import { foldsFigure } from '../folds.js';
import type { Paint } from '../terminal.js';

const MOST_PROPOSALS = 3;
const MOST_VALUES = 4;
const MOST_GAINS = 2;

export function describeSurveyed({ corpus: { paths, type, format, select }, files }: Surveyed): string {
  const flags = [format && `--format ${format}`, select && `--select ${shellWord(select)}`]
    .filter(Boolean)
    .join(' ');
  return `${listed(paths, 2)}: ${counted(files, 'file')} of ${type ?? 'events'}${flags && `, with ${flags}`}.`;
}

export function exampleLines(example: BeforeAndAfter | undefined, paint: Paint): string[] {
  if (!example) return [];
  return [
    paint(`For example, ${example.name}:`),
    paint(`  before  ${example.before}`, 'dim'),
    paint(`  after   ${example.after}`, 'cyan'),
  ];
}

export function trustLines(folds: CheckedFolds | undefined): string[] {
  if (!folds) return ['There are too few messages to measure how far the types can be trusted.'];
  return [
    foldsFigure(folds),
    ...(folds.rejected > 0 ? ['"protonarrow check --folds 5" lists the causes.'] : []),
    'Another source may fare far worse. "protonarrow check --folds paths a/ b/" compares two.',
  ];
}

export function proposalLines(all: readonly Proposal[], recorded: readonly string[], paint: Paint): string[] {
  const proposals = all.slice(0, MOST_PROPOSALS);
  if (proposals.length === 0) return [];
  const names = [...recorded, ...proposals.map(({ name }) => name)];
  return [
    'These look like tags. None is recorded unasked, since its values would go into the profile.',
    ...proposals.flatMap((proposal) => [
      `  ${paint(proposal.name, 'bold')} ${paint(whatItTells(proposal))}`,
      ...examplesOf(proposal).map((gain) => paint(`    ${describeGain(proposal, gain)}`)),
      paint(`    ${whatIsRecorded(proposal)}`, 'dim'),
    ]),
    ...(all.length > proposals.length
      ? [
          paint(
            `  Weaker ones: ${listed(
              all.slice(MOST_PROPOSALS).map(({ name }) => name),
              MOST_VALUES,
            )}.`,
          ),
        ]
      : []),
    paint(`To record them, add "tags": ${JSON.stringify(names)} to the config.`),
    'Then run "protonarrow infer" and "protonarrow generate".',
  ];
}

function whatItTells({ field, gains }: Proposal): string {
  if (field.cardinality === 'map') return 'tells by its key what each value holds:';
  const fields = [...new Set(gains.map(({ trait }) => trait[0]))];
  return `tells about ${fields.length > 2 ? counted(fields.length, 'other field') : fields.join(' and ')}:`;
}

/** Each is of another value. */
function examplesOf({ gains }: Proposal): Gain[] {
  return gains
    .filter((gain, at) => gains.findIndex(({ value }) => value === gain.value) === at)
    .slice(0, MOST_GAINS);
}

function describeGain({ field }: Proposal, { value, trait: [name, holds], roots }: Gain): string {
  const sibling = field.parent.fields.find(({ jsonName }) => jsonName === name);
  const held = sibling?.cardinality === 'map' ? `has the key ${quote(holds ?? '')}` : `holds ${holds}`;
  const fact = holds === undefined ? `${name} is there` : `${name || 'the value'} ${held}`;
  return `under ${quote(value)}, ${fact} (in all ${grouped(roots)} messages that have it)`;
}

function whatIsRecorded({ field, values }: Proposal): string {
  const noun = field.cardinality === 'map' ? 'key' : 'value';
  return `would record ${counted(values.length, noun)}: ${listed(values.map(quote), MOST_VALUES)}`;
}
