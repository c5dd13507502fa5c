import { formatOrigin } from '../../corpus/corpus.js';
import { startExplaining } from '../../library/explain.js';
import type { Example, Explanation } from '../../inspect/explain/explain.js';
import { abridged, odds, percent } from '../../inspect/wording.js';
import { UsageError } from '../../support/errors.js';
import { grouped, listed } from '../../support/words.js';
import type { Call } from '../call.js';
import { caseParagraphs } from '../case-lines.js';
import { columnsOf, fill, widest, wrap } from '../layout.js';
import { readCorpora } from '../reading.js';
import type { Paint, Terminal } from '../terminal.js';

const BAR_CELLS = 20;
const EIGHTHS = ' ▏▎▍▌▋▊▉';
const MOST_UNSEEN = 40;

const UNSEEN = {
  family: 'Added by the family',
  config: 'Added by the config',
  schema: 'Never seen',
} as const;

const ITEMS = 'The items of its containers, and how many were seen:';
const PARTS = {
  field: ITEMS,
  slot: ITEMS,
  message: 'Its fields, and how many instances have each:',
  family: 'Its slots, and how many values each had:',
} as const;

export async function run(call: Call): Promise<number> {
  const { args, settings, terminal } = call;
  const [name = '', ...paths] = args;
  if (settings.profile === '-' && paths.includes('-')) {
    throw new UsageError('The profile and the corpus cannot both be read from stdin.');
  }
  const schema = call.schema();
  const started = await startExplaining(schema, await call.profile(schema), name, settings);
  const { explanation } =
    paths.length > 0
      ? await readCorpora(call, (options) => started.readExamples(call.corpora(paths), options))
      : started;

  if (settings.json) terminal.json(explanation);
  else terminal.result(describe(explanation, terminal));
  const hasExample = [explanation, ...explanation.variants].some(({ example }) => example);
  if (paths.length > 0 && explanation.holder)
    terminal.note('Examples are not found by holder. Explain the message or the field.');
  else if (paths.length > 0 && !hasExample)
    terminal.note(`The corpus has no example of ${explanation.name}.`);
  return 0;
}

function describe(explanation: Explanation, terminal: Terminal): string[] {
  const { name, kind, type, definition, count, reasons, missChance, table, example } = explanation;
  const { paint } = terminal;
  const columns = columnsOf(terminal);
  // A family's union would only repeat the list of its variants.
  const types =
    kind === 'family' || (kind === 'message' && type === name)
      ? []
      : [type, ...(definition ? [abridged(definition)] : [])];
  const paragraphs = [
    [
      paint(name, 'bold'),
      ...types.flatMap((text) => typeLines(text, columns, '  ')).map((line) => paint(line, 'cyan')),
    ],
    [...reasons, ...(table?.reasons ?? [])].flatMap((reason) => wrap(reason, columns)),
    seenLines(explanation, columns, paint),
    ...unseenParagraphs(explanation, columns),
    partLines(explanation, columns, paint),
    ...(table ? caseParagraphs(table, columns, paint) : []),
    holderLines(explanation, columns, paint),
    example ? ['An example:', ...exampleLines(example, columns, '  ', paint)] : [],
    missChance
      ? wrap(
          `The chance that the next value is a variant that the type lacks is ${odds(missChance, count, 'about ')} ` +
            '(smoothed Good-Turing), if it comes from the same source as the corpus.',
          columns,
        )
      : [],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}

function typeLines(type: string, columns: number, indent: string): string[] {
  return fill(type.split(/ (?=\|)|(?<=;) /), columns, indent, `${indent}  `);
}

function seenLines({ variants }: Explanation, columns: number, paint: Paint): string[] {
  const seen = variants.filter(({ count }) => count > 0);
  const names = widest(seen.map(({ name }) => name));
  const counts = widest(seen.map(({ count }) => grouped(count)));
  return seen.flatMap(({ name, count, share, example }) => {
    const figures = `  ${paint(name.padEnd(names))}  ${grouped(count).padStart(counts)}  ${percent(share).padStart(5)}`;
    const drawn = bar(share, Math.min(BAR_CELLS, columns - names - counts - 13));
    return [
      drawn ? `${figures}  ${paint(drawn, 'green')}` : figures,
      ...(example ? exampleLines(example, columns, '    ', paint) : []),
    ];
  });
}

function bar(share: number, cells: number): string {
  if (cells < 1) return '';
  const eighths = Math.max(1, Math.round(share * cells * 8));
  return `${'█'.repeat(Math.floor(eighths / 8))}${EIGHTHS[eighths % 8]}`.trimEnd();
}

function exampleLines(example: Example, columns: number, indent: string, paint: Paint): string[] {
  const pieces = [formatOrigin(example), ...(example.path === '' ? [] : [`at ${example.path}`])];
  const isShort = indent.length + pieces.join(' ').length <= columns;
  return (isShort ? [pieces.join(' ')] : pieces).map((line) => indent + paint(line, 'dim'));
}

function unseenParagraphs({ variants }: Explanation, columns: number): string[][] {
  return Object.entries(UNSEEN).map(([reason, heading]) => {
    const names = variants.filter((variant) => variant.reason === reason).map(({ name }) => name);
    return names.length > 0 ? wrap(`${heading}: ${listed(names, MOST_UNSEEN)}`, columns, '', '  ') : [];
  });
}

function partLines({ kind, parts, table }: Explanation, columns: number, paint: Paint): string[] {
  if (parts.length === 0) return [];
  const counts = widest(parts.map(({ count }) => grouped(count)));
  const lines = parts.flatMap((part) => {
    const text =
      kind === 'family' ? part.name : part.kind === 'field' ? part.type : `${part.name}: ${part.type}`;
    // The table lists the values of a tag.
    const [first = '', ...rest] = typeLines(table ? abridged(text) : text, columns, ' '.repeat(counts + 4));
    return [`  ${paint(grouped(part.count).padStart(counts), 'dim')}  ${first.trimStart()}`, ...rest];
  });
  return [PARTS[kind], ...lines];
}

function holderLines({ holders = [] }: Explanation, columns: number, paint: Paint): string[] {
  if (holders.length === 0) return [];
  const counts = widest(holders.map(({ count }) => grouped(count)));
  const lines = holders.flatMap(({ holder, type, count }) => {
    const indent = ' '.repeat(counts + 4);
    const [first = '', ...rest] = fill([`${holder}:`, type], columns, indent, `${indent}  `);
    return [`  ${paint(grouped(count).padStart(counts), 'dim')}  ${first.trimStart()}`, ...rest];
  });
  return ['The holders in which it has a narrower type, and its instances in each:', ...lines];
}
