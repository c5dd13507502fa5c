import { Comparison } from './compare.js';
import type { Dialect } from './dialect.js';
import { placed } from './errors.js';
import { loadDeparser, loadParser, type Deparser, type Parser } from './peers.js';
import { CheckedPrinter } from './printer.js';
import { statementsOf } from './tree.js';

/** All but `verify` are pgsql-deparser's. */
export interface DeparseOptions {
  /** Whether to parse the text and compare the trees. On by default. Off, the text may mean something else. */
  readonly verify?: boolean;
  /** Whether to break lines and indent. On by default. */
  readonly pretty?: boolean;
  readonly newline?: string;
  readonly tab?: string;
  /** What quotes a function's body, and what does if the body holds that. */
  readonly functionDelimiter?: string;
  readonly functionDelimiterFallback?: string;
}

export interface Sql<ParseResult, Tree> {
  readonly loadModule: () => Promise<void>;
  readonly parse: (sql: string) => Promise<ParseResult>;
  readonly parseSync: (sql: string) => ParseResult;
  readonly deparse: (tree: Tree, options?: DeparseOptions) => Promise<string>;
  readonly deparseSync: (tree: Tree, options?: DeparseOptions) => string;
  /** One node's text. An error's path starts with this one. */
  readonly printAt: (path: string, node: object, options: DeparseOptions) => string;
  readonly isSameTree: (first: Tree, second: Tree) => boolean;
}

const BYTE_ORDER_MARK = '\ufeff';

/** The functions for one version of Postgres. */
export function bind<ParseResult extends object, Tree extends object>(
  dialect: Dialect,
): Sql<ParseResult, Tree> {
  const { major, prepare = (node) => node } = dialect;
  let parser: Parser | undefined;
  let deparser: Deparser | undefined;
  let noDeparser: unknown;
  let parserIfAny: Promise<Parser | undefined> | undefined;
  const notLoaded = (name: string) => new Error(`Call "await loadModule()" once before ${name}.`);

  const parseSync = (sql: string) => {
    if (!parser) throw notLoaded('parseSync');
    if (typeof sql !== 'string') return parser.parseSync(sql) as ParseResult;
    // The mark has three bytes, so three spaces keep each location.
    const isMarked = sql.startsWith(BYTE_ORDER_MARK);
    try {
      // libpg-query takes a script of comments alone, but throws on an empty one.
      return parser.parseSync(sql.trim() === '' ? ';' : isMarked ? `   ${sql.slice(1)}` : sql) as ParseResult;
    } catch (error) {
      throw placed(error, sql, isMarked ? 2 : 0);
    }
  };

  const comparison = new Comparison(dialect);
  const checked = new CheckedPrinter(dialect, comparison, parseSync);

  const printAt = (path: string, node: object, { verify = true, ...options }: DeparseOptions) => {
    const printer = deparser;
    if (!printer) throw noDeparser ?? notLoaded('deparseSync');
    const print = (each: object) => printer.deparseSync(prepare(each), options);
    return verify && parser ? checked.print(node, path, print) : print(node);
  };

  const deparseSync = (tree: Tree, options: DeparseOptions = {}) => {
    const script = statementsOf(tree);
    if (!script) return printAt('', tree, options);
    return script
      .map(([path, node]) => `${printAt(path, node, options)};`)
      .join((options.newline ?? '\n').repeat(2));
  };

  return {
    parseSync,
    deparseSync,
    printAt,
    isSameTree: (first, second) => comparison.isSame(first, second),
    async loadModule() {
      parser ??= await loadParser(major);
      // A program that only parses needs no deparser.
      deparser ??= await loadDeparser(major).catch((error: unknown) => void (noDeparser = error));
    },
    async parse(sql) {
      parser ??= await loadParser(major);
      return parseSync(sql);
    },
    async deparse(tree, options) {
      deparser ??= await loadDeparser(major);
      // A program that only prints needs no parser, and then gets no check.
      if (!parser && options?.verify !== false) {
        const found = await (parserIfAny ??= loadParser(major).catch(() => undefined));
        parser ??= found;
      }
      return deparseSync(tree, options);
    },
  };
}
