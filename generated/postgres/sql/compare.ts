import { enumValues, holdsText, type Dialect } from './dialect.js';
import { meaningOf } from './meaning.js';
import { statementsOf, type Fields } from './tree.js';

export interface Difference {
  /** Such as `.SelectStmt.targetList[0]`. */
  readonly path: string;
  readonly expected: unknown;
  readonly found: unknown;
}

/** What the parser writes for the plainest SQL, where that is not the first value of an enum. */
const DEFAULTS = new Map(
  Object.entries<unknown>({
    action: 1,
    argnumber: -1,
    cmd_name: 'all',
    context: 'COERCION_EXPLICIT',
    fk_del_action: 'a',
    fk_matchtype: 's',
    fk_upd_action: 'a',
    frameOptions: 1058,
    generated_kind: 's',
    mode: 'FUNC_PARAM_DEFAULT',
    objtype: 'OBJECT_TABLE',
    relationType: 'OBJECT_TABLE',
    relpersistence: 'p',
    subLinkType: 'EXPR_SUBLINK',
    typemod: -1,
    typmod: -1,
  }),
);

/** Compares trees by what they mean. */
export class Comparison {
  readonly #major: number;
  readonly #firstValues: ReadonlySet<unknown>;

  constructor(dialect: Dialect) {
    this.#major = dialect.major;
    // The schema numbers each value one above C, so these are C's zeros.
    this.#firstValues = enumValues(dialect, 1);
  }

  /** A statement is the same as a script of it alone. */
  isSame(first: object, second: object): boolean {
    const nodesOf = (tree: object) => statementsOf(tree)?.map(([, node]) => node) ?? [tree];
    return this.difference(nodesOf(first), nodesOf(second)) === undefined;
  }

  difference(expected: unknown, found: unknown): Difference | undefined {
    return this.#first('', meaningOf(expected, this.#major), meaningOf(found, this.#major));
  }

  #first(key: string, expected: unknown, found: unknown): Difference | undefined {
    if (expected === found) return undefined;
    if (expected === undefined || found === undefined) {
      return this.#isDefault(key, expected ?? found) ? undefined : { path: '', expected, found };
    }
    const isList = Array.isArray(expected);
    if (typeof expected !== 'object' || typeof found !== 'object' || isList !== Array.isArray(found)) {
      return { path: '', expected, found };
    }
    const [left, right] = [expected as Fields, found as Fields];
    for (const each of new Set([...Object.keys(left), ...Object.keys(right)])) {
      const inner = this.#first(each, own(left, each), own(right, each));
      if (inner) return { ...inner, path: (isList ? `[${each}]` : `.${each}`) + inner.path };
    }
    return undefined;
  }

  /** Whether a built tree may leave this out. */
  #isDefault(key: string, value: unknown): boolean {
    if (key === 'format' && typeof value === 'object') return !this.#first(key, {}, value);
    return DEFAULTS.get(key) === value || (this.#firstValues.has(value) && !holdsText(key));
  }
}

// One field is named `constructor`.
function own(node: Fields, key: string): unknown {
  return Object.hasOwn(node, key) ? node[key] : undefined;
}
