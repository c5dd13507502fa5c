import { isObject } from '../../../runtime/leaves.js';
import { firstBadLine, NOT_TEXT, utf8Text } from '../../../support/encoding.js';
import { causeOf } from '../../../support/errors.js';
import { lineAt } from '../../../support/json-fault.js';
import { printable } from '../../../support/words.js';
import { Fault } from '../../fault.js';
import type { AsyncFormat } from '../../format.js';
import { statements } from './framer.js';
import { DEFAULT_PARSER, loadParser } from './parser.js';

const PARSE_RESULT = 'pg_query.ParseResult';
// The parser quotes all that follows a quote that is never closed.
const LONGEST_CAUSE = 160;

export const format: AsyncFormat = {
  input: 'text',
  async: true,
  verbatim: true,
  batchSize: 32 * 1024,
  framer: statements,
  async decoder({ schema, corpus, type = schema.messages.get(PARSE_RESULT) }) {
    const name = corpus.sqlParser ?? DEFAULT_PARSER;
    let parse = await loadParser(name);
    return async function* (bytes, origin) {
      const sql = utf8Text(bytes);
      if (sql === undefined) throw new Fault(NOT_TEXT, firstBadLine(bytes));
      // The parser would take it for the end of the statement.
      if (sql.includes('\0'))
        throw new Fault('the statement holds a NUL character', lineAt(sql, sql.indexOf('\0')));
      try {
        yield { origin, type, value: parse(sql) };
      } catch (error) {
        if (isObject(error) && isObject(error.sqlDetails))
          throw syntaxFault(sql, causeOf(error), error.sqlDetails);
        // A crash leaves the parser's own stack where it was, and a few of them would use it up.
        parse = await loadParser(name, true);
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
