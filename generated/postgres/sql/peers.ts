/** What this package uses of libpg-query. */
export interface Parser {
  loadModule(): Promise<void>;
  parseSync(sql: string): { version: number };
}

/** What it uses of pgsql-deparser. */
export interface Deparser {
  deparseSync(node: object, options?: object): string;
}

/** Only a deparser that knows the trees of Postgres 18 prints this one's `RETURNING`. */
const PROBE = {
  DeleteStmt: {
    relation: { relname: 't' },
    returningClause: { exprs: [{ ResTarget: { val: { ParamRef: { number: 1 } } } }] },
  },
};

export async function loadParser(major: number): Promise<Parser> {
  const install = `Run: npm install libpg-query@${major}`;
  let parser: Parser;
  try {
    parser = exportsOf(await import('libpg-query'));
  } catch (cause) {
    throw new Error(`Parsing needs libpg-query, which did not load. ${install}`, { cause });
  }
  await parser.loadModule();
  const found = Math.floor(parser.parseSync('SELECT').version / 10_000);
  if (found === major) return parser;
  throw new Error(`These types are for PostgreSQL ${major}, but libpg-query parses ${found}. ${install}`);
}

export async function loadDeparser(major: number): Promise<Deparser> {
  const install = `Run: npm install pgsql-deparser@18`;
  let deparser: Deparser;
  try {
    deparser = exportsOf(await import('pgsql-deparser'));
  } catch (cause) {
    throw new Error(`Deparsing needs pgsql-deparser, which did not load. ${install}`, { cause });
  }
  if (major < 18 || deparser.deparseSync(PROBE).includes('RETURNING')) return deparser;
  throw new Error(`This pgsql-deparser would leave out what is new in PostgreSQL ${major}. ${install}`);
}

/** Both are CommonJS, whose exports an ES module may find only under `default`. */
function exportsOf<Exports>(module: object): Exports {
  return ('default' in module ? module.default : module) as Exports;
}
