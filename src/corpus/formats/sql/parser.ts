import { isObject } from '../../../runtime/leaves.js';
import { causeOf, UsageError } from '../../../support/errors.js';
import { quote } from '../../../support/words.js';
import { loadModule, resolveModule } from '../../user-module.js';

export const DEFAULT_PARSER = 'libpg-query';
const OLDEST_PARSER = '17.5.5';

interface ParserModule {
  loadModule(): Promise<void>;
  parseSync(sql: string): unknown;
}

/** `fresh` starts it anew. */
export async function loadParser(name: string, fresh = false): Promise<(sql: string) => unknown> {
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
    const module = await loadModule(path, { fresh });
    if (!isParserModule(module))
      throw new Error(`it lacks loadModule and parseSync, which ${DEFAULT_PARSER} ${OLDEST_PARSER} has`);
    await module.loadModule();
    assertSound(module);
    return (sql) => module.parseSync(sql);
  } catch (error) {
    throw new UsageError(`The SQL parser ${quote(name)} cannot be used: ${causeOf(error)}`);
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
