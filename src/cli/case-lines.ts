import { rowLabel, type CaseTable, type Cell } from '../inspect/case-table.js';
import { grouped, listed } from '../support/words.js';
import { fill, widest, wrap } from './layout.js';
import type { Paint } from './terminal.js';

const MOST_NAMES = 12;

/** The cases by their fields, in paragraphs. If the table is too wide, each case lists its fields instead. */
export function caseParagraphs(table: CaseTable, columns: number, paint: Paint): string[][] {
  const cellsAt = (at: number) => table.cases.map(({ cells }) => cells[at] as Cell);
  const isCommon = table.fields.map((_, at) => cellsAt(at).every(({ presence }) => presence === 'required'));
  const common = table.fields.filter((_, at) => isCommon[at]);
  const rows = [
    [table.tag, 'count', 'roots', ...table.fields.filter((_, at) => !isCommon[at])],
    ...table.cases.map((row) => [
      rowLabel(row),
      ...[row.count, row.roots].map(grouped),
      ...row.cells.filter((_, at) => !isCommon[at]).map(cellText),
    ]),
  ];
  const lines = ['  ', ' '].map((gap) => aligned(rows, gap)).find((each) => widest(each) <= columns);
  const mayBeChance =
    table.narrowedBy !== 'nothing' &&
    table.cases.some((row) =>
      row.cells.some(({ presence, count }) => presence === 'optional' && [0, row.count].includes(count)),
    );
  const legend = [
    'Each case has its count, and the root messages that hold it. A field has how many instances hold it:',
    lines
      ? '"!" is required, "?" optional and "-" absent.'
      : '"?" is optional. The others were never seen there, and those that the type rules out are counted as absent.',
    ...(mayBeChance ? ['A field that is always or never there stays optional if that could be chance.'] : []),
    ...(common.length > 0 ? [`Required in every case: ${common.join(', ')}.`] : []),
  ];
  return [
    wrap(legend.join(' '), columns),
    lines
      ? lines.map((line, at) => paint(line, at === 0 ? 'bold' : undefined))
      : caseLists(table, common, columns, paint),
    ...table.fields.map((field, at) => holdingLines(table, field, at, columns)),
    table.unseen.length > 0 ? wrap(`Never seen: ${listed(table.unseen, MOST_NAMES)}`, columns, '', '  ') : [],
  ];
}

function cellText({ presence, count }: Cell): string {
  return presence === 'absent' ? '-' : grouped(count) + (presence === 'required' ? '!' : '?');
}

function aligned(rows: readonly (readonly string[])[], gap = '  '): string[] {
  const widths = (rows[0] ?? []).map((_, at) => widest(rows.map((row) => row[at] ?? '')));
  const pad = (text: string, at: number) =>
    at === 0 ? text.padEnd(widths[at] ?? 0) : text.padStart(widths[at] ?? 0);
  return rows.map((row) => row.map(pad).join(gap));
}

function caseLists(
  { tag, cases }: CaseTable,
  common: readonly string[],
  columns: number,
  paint: Paint,
): string[] {
  const [heading = '', ...heads] = aligned([
    [tag, 'count', 'roots'],
    ...cases.map((row) => [rowLabel(row), grouped(row.count), grouped(row.roots)]),
  ]);
  const indent = ' '.repeat(heading.length + 2);
  const lines = cases.flatMap(({ cells }, at) => {
    const absent = cells.filter(({ presence }) => presence === 'absent').length;
    const pieces = [
      ...cells
        .filter(({ field, count }) => count > 0 && !common.includes(field))
        .map(({ field, presence, count }) =>
          presence === 'required' ? field : `${field}? ${grouped(count)}`,
        ),
      ...(absent > 0 ? [`${grouped(absent)} absent`] : []),
    ].map((piece, index, all) => (index < all.length - 1 ? `${piece},` : piece));
    const [first = '', ...rest] = fill(pieces, columns, indent);
    return [`${paint(heads[at] ?? '')}  ${first.trimStart()}`.trimEnd(), ...rest];
  });
  return [paint(`${heading}  fields`, 'bold'), ...lines];
}

function holdingLines({ cases }: CaseTable, field: string, at: number, columns: number): string[] {
  const groups = new Map<string, string[]>();
  for (const row of cases) {
    const { holds } = row.cells[at] as Cell;
    if (holds !== undefined) groups.set(holds, [...(groups.get(holds) ?? []), rowLabel(row)]);
  }
  const lines = [...groups].flatMap(([holds, names]) =>
    wrap(`${holds}, under ${listed(names, MOST_NAMES)}`, columns, '  ', '    '),
  );
  return lines.length > 0 ? [...wrap(`What ${field} holds:`, columns), ...lines] : [];
}
