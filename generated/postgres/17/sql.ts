import { bind, type Sql } from '../sql/bind.js';
import { constantOf as valueOf, type Constant } from '../sql/constants.js';
import { rewriter, type Rewrite } from '../sql/rewrite.js';
import { upgrade } from '../sql/upgrade.js';
import type * as released from './index.js';
import { enumTable } from './internal/enum-table.js';
import type * as strict from './strict/index.js';
import { walk } from './strict/walk.js';

export type { DeparseOptions } from '../sql/bind.js';
export type { Constant } from '../sql/constants.js';
export { DeparseError, isSyntaxError, type SqlSyntaxError } from '../sql/errors.js';
export { locate, rangeOf, type Position, type Range } from '../sql/positions.js';

/** A script, a list of statements or any wrapped node. A strict type fits the one of the same name here. */
type Tree =
  | released.ParseResult
  | released.RawStmt
  | released.Node
  | readonly (released.RawStmt | released.Statement)[];

type Functions = Sql<strict.ParseResult, Tree>;

const sql: Functions = /* @__PURE__ */ bind({ major: 17, enums: enumTable, prepare: upgrade });

/** Loads the parser and the deparser, which `parseSync` and `deparseSync` need. */
export const loadModule: Functions['loadModule'] = sql.loadModule;

/** The tree of a script. Text that is no SQL throws a `SqlSyntaxError`. */
export const parse: Functions['parse'] = sql.parse;
export const parseSync: Functions['parseSync'] = sql.parseSync;

/** SQL that parses to this tree, or else a `DeparseError`. Each statement of a script or a list ends in a semicolon. */
export const deparse: Functions['deparse'] = sql.deparse;
export const deparseSync: Functions['deparseSync'] = sql.deparseSync;

/** Whether two trees mean the same. Locations, defaults that one leaves out, and the nesting of `AND` do not count. */
export const isSameTree: Functions['isSameTree'] = sql.isSameTree;

/** The script after a walk, with only the changed statements printed anew. Their comments move above them. */
export const rewrite: Rewrite<strict.Visitor, Promise<string>> = (...given) =>
  loadModule().then(() => rewriteSync(...given));
export const rewriteSync: Rewrite<strict.Visitor, string> = /* @__PURE__ */ rewriter(sql, walk);

/**
 * The value of a constant, with its zero, or `undefined` for any other node. No digit is lost: an integer that a
 * `number` cannot hold is a `bigint`, and such a decimal is a string.
 */
export const constantOf: (
  node: released.Node | released.A_Const | released.Unset | null | undefined,
) => Constant | undefined = valueOf;
