import { diff } from '../../library/diff.js';
import type { Change } from '../../inspect/diff/change.js';
import { UsageError } from '../../support/errors.js';
import { counted, grouped, listed } from '../../support/words.js';
import type { Call } from '../call.js';
import { columnsOf, wrap } from '../layout.js';
import type { Style, Terminal } from '../terminal.js';

const MOST_NAMES = 12;
const KIND_COLUMNS = 12;

const SECTIONS: readonly (readonly [breaks: string, heading: string, style: Style])[] = [
  ['readers,builders', 'Breaks readers and builders', 'red'],
  ['readers', 'Breaks readers', 'yellow'],
  ['builders', 'Breaks builders', 'yellow'],
  ['', 'Breaks nothing', 'green'],
];

export async function run(call: Call): Promise<number> {
  const { args, settings, terminal } = call;
  const [before, after] = args;
  if (before === '-' && after === '-')
    throw new UsageError('Only one of the profiles can be read from stdin.');
  const schema = call.schema();
  const changes = await diff(
    schema,
    await call.profile(schema, before),
    await call.profile(schema, after),
    settings,
  );

  if (settings.json) terminal.json(changes);
  else terminal.result(describe(changes, terminal));
  const breaking = (whom: string) =>
    changes.filter(({ breaks }) => breaks.some((each) => whom === 'any' || each === whom)).length;
  terminal.note(
    changes.length === 0
      ? 'The types are the same.'
      : `${counted(changes.length, 'change')}: ${grouped(breaking('readers'))} breaking for readers, ` +
          `${grouped(breaking('builders'))} for builders.`,
  );
  const failed = settings.failOn?.find((whom) => breaking(whom) > 0);
  if (failed === undefined) return 0;
  terminal.error(`--fail-on ${failed}: found ${counted(breaking(failed), 'breaking change')}.`);
  return 1;
}

function describe(changes: readonly Change[], terminal: Terminal): string[] {
  return SECTIONS.flatMap(([breaks, heading, style]) => {
    const lines = changes
      .filter((change) => change.breaks.join() === breaks)
      .flatMap((change) => changeLines(change, terminal));
    return lines.length > 0 ? [terminal.paint(heading, style), ...lines, ''] : [];
  });
}

function changeLines({ kind, name, detail, variants, slots }: Change, terminal: Terminal): string[] {
  const { paint } = terminal;
  const columns = columnsOf(terminal);
  const indent = ' '.repeat(KIND_COLUMNS);
  const signed = variants?.map((variant) => `${kind === 'widened' ? '+' : '-'}${variant}`) ?? [];
  const said = detail || listed(signed, MOST_NAMES);
  const [first = '', ...rest] = wrap(said ? `${name}: ${said}` : name, columns, indent, `${indent}  `);
  const more = [
    ...(detail && signed.length > 0 ? [listed(signed, MOST_NAMES)] : []),
    ...(slots?.length ? [`in ${listed(slots, MOST_NAMES / 2)}`] : []),
  ];
  return [
    paint(`  ${kind}`.padEnd(KIND_COLUMNS), 'dim') +
      paint(name, 'bold') +
      first.slice(KIND_COLUMNS + paint(name).length),
    ...rest,
    ...more.flatMap((text) => wrap(text, columns, `${indent}  `)),
  ];
}
