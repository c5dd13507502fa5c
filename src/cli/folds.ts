import type { CheckedFolds } from '../inspect/folds/folds.js';
import { percent } from '../inspect/wording.js';
import { counted, grouped } from '../support/words.js';
import { misfitLines, whatHappened, whereFirst } from './findings.js';
import { widest } from './layout.js';
import type { Paint } from './terminal.js';

const MOST_PLACES = 10;
const MOST_SETTINGS = 3;

/** The result of `check --folds` in one sentence. */
export function foldsFigure({ by, parts, rejected, distinct, reading: { messages } }: CheckedFolds): string {
  const split =
    by === 'path' ? `Leaving out each of ${parts.length} paths` : `In ${parts.length} folds by ${by}`;
  const figure = `${split}, the types reject ${grouped(rejected)} of ${counted(messages, 'unseen message')} (${percent(rejected / messages)}).`;
  const copies = `That tells little: among them ${distinct === 1 ? 'is only one distinct message' : `are only ${distinct} distinct messages`}.`;
  return distinct === undefined ? figure : `${figure} ${copies}`;
}

/** All of the result: by part where parts have names, by rule and by place. */
export function foldsLines(folds: CheckedFolds, paint: Paint): string[] {
  const { by, parts, rules, findings, reading } = folds;
  const digits = widest([grouped(folds.rejected)]);
  const row = (count: number, of: number, text: string) =>
    `  ${grouped(count).padStart(digits)}  ${percent(count / of).padStart(5)}  ${text}`;
  const below = (text: string) => ' '.repeat(digits + 13) + paint(text, 'dim');

  const byPath = parts.map(({ name, messages, rejected }) =>
    row(rejected, messages, paint(`${name}, of ${counted(messages, 'message')}`)),
  );
  const byRule = rules.map(({ rule, rejected, only, setting }) => {
    const alone = only < rejected ? `, the only cause in ${grouped(only)}` : '';
    return row(rejected, reading.messages, `${paint(rule, 'bold')}${alone}${setting ? ` (${setting})` : ''}`);
  });
  const byPlace = findings
    .slice(0, MOST_PLACES)
    .flatMap((finding) => [
      row(finding.rejected, reading.messages, `${paint(finding.name, 'bold')} (${finding.rule})`),
      below(`for example, it ${whatHappened(finding)}`),
      below(`at ${whereFirst(finding)}`),
    ]);
  if (findings.length > MOST_PLACES)
    byPlace.push(`  and ${grouped(findings.length - MOST_PLACES)} more, which --json lists`);
  const settings = [...new Set(findings.flatMap(({ setting }) => setting ?? []))].slice(0, MOST_SETTINGS);

  const sections: [string, string[]][] = [
    ['By path, against the types of the others:', by === 'path' ? byPath : []],
    ['By rule:', byRule],
    ['By place:', byPlace],
    [
      'To remove the commonest causes, at the cost of wider types:',
      settings.length > 0 ? [paint(`  ${settings.join(' ')}`)] : [],
    ],
  ];
  return [
    foldsFigure(folds),
    ...sections.flatMap(([title, lines]) => (lines.length > 0 ? ['', title, ...lines] : [])),
    ...(folds.misfits ? ['', ...misfitLines(folds.misfits, paint)] : []),
  ];
}
