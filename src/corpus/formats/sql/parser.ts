import { isObject } from '../../../runtime/leaves.js';
import { causeOf, UsageError } from '../../../support/errors.js';
import { quote } from '../../../support/words.js';
import { loadModule, resolveModule } from '../../user-module.js';
import { textCopyOf } from './text-copy.js';

export const DEFAULT_PARSER = 'libpg-query';
const OLDEST_PARSER = '17.5.5';
const LONGEST_LOAD_MS = 5000;

interface ParserModule {
  loadModule(): Promise<void>;
  parseSync(sql: string): unknown;
}

export interface Parser {
  readonly parse: (sql: string) => unknown;
  /** Whether a tree comes as the text of its JSON. */
  readonly givesText: boolean;
}

export interface ParserOptions {
  readonly prefersText: boolean;
  /** Set to start it anew. */
  readonly fresh?: boolean;
}

export async function loadParser(name: string, { prefersText, fresh }: ParserOptions): Promise<Parser> {
  const path = resolveModule(name);
  if (path === undefined) {
    throw new UsageError(
      `Reading SQL needs ${quote(name)}, which is not installed in this project. ` +
        (name === DEFAULT_PARSER
          ? `Run: npm install --save-dev ${DEFAULT_PARSER}@17 (or the major version of your schema)`
          : `Install it, or name another module with --sql-parser.`),
    );
  }
  try {
    const copy = prefersText ? await textParser(path, fresh) : undefined;
    return copy ?? { parse: await started(await loadModule(path, { fresh })), givesText: false };
  } catch (error) {
    throw new UsageError(`The SQL parser ${quote(name)} cannot be used: ${causeOf(error)}`);
  }
}

/** Nothing if the copy fails in any way. The module itself then works, or says why not. */
async function textParser(path: string, fresh?: boolean): Promise<Parser | undefined> {
  try {
    const parse = await started(textCopyOf(path, fresh));
    return typeof parse('SELECT 1') === 'string' ? { parse, givesText: true } : undefined;
  } catch {
    return undefined;
  }
}

async function started(module: unknown): Promise<Parser['parse']> {
  if (!isParserModule(module))
    throw new Error(`it lacks loadModule and parseSync, which ${DEFAULT_PARSER} ${OLDEST_PARSER} has`);
  await whileAwake(module.loadModule());
  assertSound(module);
  return (sql) => module.parseSync(sql);
}

/**
 * With nothing else to wait for, Node finishes all of the engine's background work before it goes on. That would
 * be optimizing the parser, which takes a tenth of a second.
 */
async function whileAwake(loading: Promise<void>): Promise<void> {
  const timer = setTimeout(() => undefined, LONGEST_LOAD_MS);
  try {
    await loading;
  } finally {
    clearTimeout(timer);
  }
}

/** Some versions take any tree that holds this word for an error. A peer range does not stop every install. */
function assertSound(module: ParserModule): void {
  try {
    module.parseSync("SELECT 'ERROR'");
  } catch {
    throw new Error(`it refuses valid SQL. Install ${DEFAULT_PARSER} ${OLDEST_PARSER} or later`);
  }
}

function isParserModule(value: unknown): value is ParserModule {
  return isObject(value) && typeof value.loadModule === 'function' && typeof value.parseSync === 'function';
}
