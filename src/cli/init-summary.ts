import type { BeforeAndAfter } from '../inspect/before-after.js';
import type { CheckedFolds } from '../inspect/folds/folds.js';
import { sourceLabel } from '../inspect/source-reasons.js';
import type { Labels } from '../inspect/labels.js';
import type { Part } from '../library/init/sources.js';
import type { Claim } from '../narrow/claim.js';
import type { Proposal } from '../narrow/steps/propose-tags.js';
import type { Profile } from '../profile/profile.js';
import type { Reading } from '../profile/run/reading.js';
import { isField } from '../profile/slots.js';
import { counted, grouped, listed, quote, shellWord } from '../support/words.js';
import { foldsFigure } from './folds.js';
import type { Paint } from './terminal.js';

const MOST_PROPOSALS = 3;
const MOST_VALUES = 4;
const MOST_GAINS = 2;

type Command = (words: string) => string;

export function describeSurveyed({ corpus: { paths, type, format, select, payload }, files }: Part): string {
  const flags = [
    format && `--format ${format}`,
    select && `--select ${shellWord(select)}`,
    payload && `--payload ${payload}`,
  ]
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

/** `command` words a command of ours, as it runs in this project. */
export function trustLines(
  folds: CheckedFolds | undefined,
  reading: Reading,
  { sources }: Profile,
  command: Command,
): string[] {
  const names = [...(sources?.keys() ?? [])].sort().map(sourceLabel);
  const asSources =
    names.length > 1
      ? [
          `Each path counts as a source: ${listed(names)}. The types claim only what sources agree on.`,
          'If they are all from one producer, start again with --no-by-source.',
        ]
      : [];
  if (!folds)
    return [...asSources, 'There are too few messages to measure how far the types can be trusted.'];
  const isSample = folds.reading.messages < reading.messages;
  const again = command(`check --folds ${folds.by === 'path' ? 'paths' : 5}`);
  return [
    ...asSources,
    foldsFigure(folds).replace(/^(Leaving out each of \d+) paths/, '$1 sources'),
    ...(isSample
      ? [
          `That figure and the tags are from a sample of the ${counted(reading.messages, 'message')}. ${again} reads all.`,
        ]
      : []),
    ...(folds.rejected > 0 && !isSample ? [`${again} lists the causes.`] : []),
    ...(names.length > 1
      ? []
      : ["The figure holds for this producer alone. Another's messages may fare far worse."]),
  ];
}

export function proposalLines(
  all: readonly Proposal[],
  labels: Labels,
  recorded: readonly string[],
  paint: Paint,
  command: Command,
): string[] {
  const names = all.map(({ field }) => labels.member(field));
  if (names.length === 0) return [];
  const weaker = names.splice(MOST_PROPOSALS);
  return [
    'These look like tags. None is recorded unasked, since its values would go into the profile.',
    ...all
      .slice(0, MOST_PROPOSALS)
      .flatMap((proposal) => [
        `  ${paint(labels.member(proposal.field), 'bold')} ${paint(whatItTells(proposal))}`,
        ...examplesOf(proposal).map((claim) => paint(`    ${describeClaim(claim, labels)}`)),
        paint(`    ${whatIsRecorded(proposal)}`, 'dim'),
      ]),
    ...(weaker.length > 0 ? [paint(`  Weaker ones: ${listed(weaker, MOST_VALUES)}.`)] : []),
    paint(`To record them, add "tags": ${JSON.stringify([...recorded, ...names])} to the config.`),
    `Then run ${command('infer')} and ${command('generate')}.`,
  ];
}

function whatItTells({ field, claims }: Proposal): string {
  if (field.cardinality === 'map') return 'tells by its key what each value holds:';
  const fields = [...new Set(claims.map(nameIn))];
  return `tells about ${fields.length > 2 ? counted(fields.length, 'other field') : fields.join(' and ')}:`;
}

/** Each is of another value. That something is there says more than that it is not, and most if few values bring it. */
function examplesOf({ claims }: Proposal): Claim[] {
  const isAbsent = ({ says }: Claim) => Number(says.kind === 'absent');
  const isShared = (claim: Claim) =>
    Number(
      claims.some(
        (other) =>
          other.about === claim.about && other.at.case?.value !== claim.at.case?.value && !isAbsent(other),
      ),
    );
  const ranks = new Map(claims.map((claim) => [claim, 2 * isAbsent(claim) + isShared(claim)]));
  const inTurn = claims.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  const isFirst = (claim: Claim) =>
    inTurn.find(({ at }) => at.case?.value === claim.at.case?.value) === claim;
  return inTurn.filter(isFirst).slice(0, MOST_GAINS);
}

function describeClaim(claim: Claim, labels: Labels): string {
  const { at, about, says, evidence } = claim;
  const kinds =
    'only' in says
      ? says.only.map((name) => ('holder' in about ? labels.variant(about.message, name) : name))
      : [];
  const fact =
    'only' in says
      ? `holds ${listed(kinds, MOST_VALUES)}`
      : 'key' in says
        ? `has the key ${quote(says.key)}`
        : says.kind === 'absent'
          ? 'is absent'
          : 'is there';
  const roots = `in all ${grouped(Math.ceil(evidence.support))} messages that have it`;
  return `under ${quote(at.case?.value ?? '')}, ${claim.rule === 'keys' && 'only' in says ? 'the value' : nameIn(claim)} ${fact} (${roots})`;
}

function nameIn({ about }: Claim): string {
  const member = 'holder' in about ? about.holder : about;
  return isField(member) ? member.jsonName : member.name;
}

function whatIsRecorded({ field, values }: Proposal): string {
  const noun = field.cardinality === 'map' ? 'key' : 'value';
  return `would record ${counted(values.length, noun)}: ${listed(values.map(quote), MOST_VALUES)}`;
}
