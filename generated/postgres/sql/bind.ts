import { loadDeparser, loadParser, type Deparser, type Parser } from './peers.js';

/** The options of pgsql-deparser. */
export interface DeparseOptions {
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
}

/** The functions for one version of Postgres. `prepare` makes its nodes into those that the deparser expects. */
export function bind<ParseResult, Tree extends object>(
  major: number,
  prepare: (node: object) => object = (node) => node,
): Sql<ParseResult, Tree> {
  let parser: Parser | undefined;
  let deparser: Deparser | undefined;
  let noDeparser: unknown;
  const notLoaded = (name: string) => new Error(`Call "await loadModule()" once before ${name}.`);

  const parseSync = (sql: string) => {
    if (!parser) throw notLoaded('parseSync');
    // libpg-query takes a script of comments alone, but throws on an empty one.
    return parser.parseSync(typeof sql === 'string' && sql.trim() === '' ? ';' : sql) as ParseResult;
  };

  const deparseSync = (tree: Tree, options: DeparseOptions = {}) => {
    const printer = deparser;
    if (!printer) throw noDeparser ?? notLoaded('deparseSync');
    const print = (node: object) => printer.deparseSync(prepare(node), options);
    const script = statementsOf(tree);
    if (!script) return print(tree);
    return script.map((statement) => `${print(statement)};`).join((options.newline ?? '\n').repeat(2));
  };

  return {
    parseSync,
    deparseSync,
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
      return deparseSync(tree, options);
    },
  };
}

interface Raw {
  readonly stmt: object;
}

/** Undefined for a single node. */
function statementsOf(tree: object): readonly object[] | undefined {
  if (Array.isArray(tree)) return tree.map((each: object) => ('stmt' in each ? (each as Raw).stmt : each));
  if ('stmt' in tree) return [(tree as Raw).stmt];
  if ('stmts' in tree) return (tree.stmts as readonly Raw[] | undefined)?.map(({ stmt }) => stmt) ?? [];
  return 'version' in tree ? [] : undefined;
}
