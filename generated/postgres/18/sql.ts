import { bind, type Sql } from '../sql/bind.js';
import type * as released from './index.js';
import type * as strict from './strict/index.js';

export type { DeparseOptions } from '../sql/bind.js';

/** A script, a list of statements or any wrapped node. A strict type fits the one of the same name here. */
type Tree =
  | released.ParseResult
  | released.RawStmt
  | released.Node
  | readonly (released.RawStmt | released.Statement)[];

type Functions = Sql<strict.ParseResult, Tree>;

const sql: Functions = /* @__PURE__ */ bind(18);

/** Loads the parser and the deparser, which `parseSync` and `deparseSync` need. */
export const loadModule: Functions['loadModule'] = sql.loadModule;

/** The tree of a script. */
export const parse: Functions['parse'] = sql.parse;
export const parseSync: Functions['parseSync'] = sql.parseSync;

/** The SQL of a tree. Each statement of a script or a list ends in a semicolon. */
export const deparse: Functions['deparse'] = sql.deparse;
export const deparseSync: Functions['deparseSync'] = sql.deparseSync;
