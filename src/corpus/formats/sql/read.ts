import { isObject } from '../../../runtime/leaves.js';
import { firstBadLine, NOT_TEXT, utf8Text } from '../../../support/encoding.js';
import { causeOf, UsageError } from '../../../support/errors.js';
import { lineAt } from '../../../support/json-fault.js';
import { printable, quote } from '../../../support/words.js';
import { Fault } from '../../fault.js';
import type { AsyncFormat } from '../../format.js';
import { statements } from './framer.js';
import { loadModule, resolveModule } from '../../user-module.js';

const DEFAULT_PARSER = 'libpg-query';
const OLDEST_PARSER = '17.5.5';
const PARSE_RESULT = 'pg_query.ParseResult';
// The parser quotes all that follows a quote that is never closed.
const LONGEST_CAUSE = 160;

interface Parser {
  loadModule(): Promise<void>;
  parseSync(sql: string): unknown;
}

export const format: AsyncFormat = {
  input: 'text',
  async: true,
  verbatim: true,
  batchSize: 32 * 1024,
  framer: statements,
  async decoder({ schema, corpus, type = schema.messages.get(PARSE_RESULT) }) {
    const name = corpus.sqlParser ?? DEFAULT_PARSER;
    let parser = await loadParser(name);
    return async function* (bytes, origin) {
      const sql = utf8Text(bytes);
      if (sql === undefined) throw new Fault(NOT_TEXT, firstBadLine(bytes));
      // The parser would take it for the end of the statement.
      if (sql.includes('\0'))
        throw new Fault('the statement holds a NUL character', lineAt(sql, sql.indexOf('\0')));
      try {
        yield { origin, type, value: parser.parseSync(sql) };
      } catch (error) {
        if (isObject(error) && isObject(error.sqlDetails))
          throw syntaxFault(sql, causeOf(error), error.sqlDetails);
        // A crash leaves the parser's own stack where it was, and a few of them would use it up.
        parser = await loadParser(name, { fresh: true });
        const isOverflow = /call stack|out of bounds/.test(causeOf(error));
        throw new Fault(
          isOverflow
            ? 'the statement is nested too deeply for the SQL parser'
            : `the SQL parser failed: ${causeOf(error)}`,
        );
      }
    };
  },
};

function syntaxFault(sql: string, message: string, { cursorPosition }: Record<string, unknown>): Fault {
  const [first = ''] = message.slice(0, LONGEST_CAUSE).split('\n');
  // The parser counts characters, of which some take two code units.
  const characters = sql.replace(/[\uD800-\uDBFF]/g, '');
  const line = typeof cursorPosition === 'number' ? lineAt(characters, cursorPosition) : 1;
  return new Fault(`invalid SQL: ${printable(first)}${first === message ? '' : '…'}`, line);
}

async function loadParser(name: string, options?: { fresh: boolean }): Promise<Parser> {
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
    const parser = await loadModule(path, options);
    if (!isParser(parser))
      throw new Error(`it lacks loadModule and parseSync, which ${DEFAULT_PARSER} ${OLDEST_PARSER} has`);
    await parser.loadModule();
    assertSound(parser);
    return parser;
  } catch (error) {
    throw new UsageError(`The SQL parser ${quote(name)} cannot be used: ${causeOf(error)}`);
  }
}

/** Some versions take any tree that holds this word for an error. A peer range does not stop every install. */
function assertSound(parser: Parser): void {
  try {
    parser.parseSync("SELECT 'ERROR'");
  } catch {
    throw new Error(`it refuses valid SQL. Install ${DEFAULT_PARSER} ${OLDEST_PARSER} or later`);
  }
}

function isParser(value: unknown): value is Parser {
  return isObject(value) && typeof value.loadModule === 'function' && typeof value.parseSync === 'function';
}
