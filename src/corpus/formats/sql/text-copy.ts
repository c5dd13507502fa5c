// libpg-query gets each tree from WebAssembly as JSON, and its last step is `JSON.parse`. The fast path needs
// only the text, but no function of the package gives that out.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { remember } from '../../../support/remember.js';

const KEEPS_TEXT = { parse: (text: string) => text };

const copies = new Map<string, unknown>();

/**
 * Runs the package's entry file once more, with a `JSON` that parses nothing. The global `JSON` and the module
 * that others load stay as they are. Any other parser gets no copy, because it may go on to change the tree.
 */
export function textCopyOf(path: string, fresh = false): unknown {
  const load = createRequire(path);
  const { name } = load(join(path, '../../package.json')) as { name?: unknown };
  if (name !== 'libpg-query') return undefined;
  if (fresh) copies.delete(path);
  return remember(copies, path, () => {
    const exports = {};
    const run = compileFunction(readFileSync(path, 'utf8'), ['exports', 'require', 'JSON'], {
      filename: path,
    });
    Reflect.apply(run, exports, [exports, load, KEEPS_TEXT]);
    return exports;
  });
}
