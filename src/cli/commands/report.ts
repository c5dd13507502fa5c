import { report } from '../../library/report.js';
import { assertReplaceable, writeAtomically } from '../../output/write.js';
import { REPORT_MARK } from '../../report/mark.js';
import type { Call } from '../call.js';

export async function run(call: Call): Promise<number> {
  const { settings, terminal } = call;
  const path = call.need('report');
  const schema = call.schema();
  if (path !== '-') assertReplaceable(path, REPORT_MARK, 'a report');

  const page = await report(schema, await call.profile(schema), settings);
  if (path === '-') terminal.io.stdout.write(page);
  else {
    writeAtomically(new Map([[path, page]]));
    terminal.note(`Wrote ${path}.`);
  }
  return 0;
}
