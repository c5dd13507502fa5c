import { Fault } from '../../fault.js';
import { lineFormat } from './base64.js';

/** Postgres writes `\x` first, and Wireshark a colon or a space between the bytes. */
export const format = lineFormat((line) => {
  const start = /^(?:0x|\\x)/i.test(line) ? 2 : 0;
  const bad = line.slice(start).search(/[^\da-f\s:]/i);
  if (bad !== -1) throw new Fault(`this is not hex, at character ${start + bad + 1}`);
  const groups = line.slice(start).split(/[\s:]+/);
  if (groups.some(({ length }) => length % 2 === 1))
    throw new Fault(
      `the hex is cut off or damaged, after ${line.length} characters: a byte takes two digits`,
    );
  return Buffer.from(groups.join(''), 'hex');
});
