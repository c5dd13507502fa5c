import type { Comparison } from './compare.js';
import { enumValues, type Dialect } from './dialect.js';
import { brief, DeparseError } from './errors.js';
import { hostsOf, type Hosted } from './hosts.js';
import { PLANS, repaired } from './repair.js';
import { at, kindOf, listAt, type Fields } from './tree.js';

type Print = (node: object) => string;

/** Prints a node, and returns the text only if the parser reads the same node from it. */
export class CheckedPrinter {
  readonly #parse: (sql: string) => object;
  readonly #comparison: Comparison;
  readonly #enumValues: ReadonlySet<unknown>;

  constructor(dialect: Dialect, comparison: Comparison, parse: (sql: string) => object) {
    this.#parse = parse;
    this.#comparison = comparison;
    this.#enumValues = enumValues(dialect);
  }

  print(node: object, path: string, print: Print): string {
    if (at(node, 'List')) {
      const items = listAt(node, 'List', 'items') as object[];
      return items.map((item, n) => this.print(item, `${path}.List.items[${n}]`, print)).join(', ');
    }
    const statement = at(node, 'RawStmt', 'stmt') as object | undefined;
    if (statement) {
      const text = this.print(statement, `${path}.RawStmt.stmt`, print);
      return print(node).endsWith(';') ? `${text};` : text;
    }
    if (kindOf(node) === undefined && Object.keys(node).length > 0)
      throw new DeparseError(path, node, '', 'it lacks its wrapper, such as { SelectStmt: … }');
    const hosts = hostsOf(node, this.#parse);
    if (hosts.length === 0) return print(node);

    const tools = { print, enumValues: this.#enumValues, isKeyword: (word: string) => this.#isKeyword(word) };
    const attempts = [() => print(node), ...PLANS.map((plan) => () => repaired(node, plan, tools))];
    const faults = new Map<string, Fault>();
    for (const attempt of attempts) {
      let text = '';
      try {
        text = attempt();
      } catch (cause) {
        if (!faults.has(text)) faults.set(text, failure(node, 'the deparser failed', cause));
        continue;
      }
      if (faults.has(text)) continue;
      const fault = this.#faultIn(text, node, hosts);
      if (!fault) return text;
      faults.set(text, fault);
    }
    // What a repair still loses is the real obstacle, and a difference says more than a syntax error.
    const all = [...faults];
    const [text, fault] = all.filter(([, each]) => !each.cause).at(-1) ?? (all[0] as [string, Fault]);
    const { lost, problem, cause } = fault;
    throw new DeparseError(
      (path + fault.path).replace(/^\./, ''),
      lost,
      text,
      problem,
      cause ? { cause } : {},
    );
  }

  /** Undefined if any of the hosts gives the node back. */
  #faultIn(text: string, node: object, hosts: readonly Hosted[]): Fault | undefined {
    let fault: Fault | undefined;
    for (const { before, after, tree, path, bare } of hosts) {
      let parsed: object;
      try {
        parsed = this.#parse(before + text + after);
      } catch (cause) {
        fault ??= failure(node, 'its text is no SQL', cause);
        continue;
      }
      const difference = this.#comparison.difference(tree, parsed);
      if (!difference) return undefined;
      if (fault && !fault.cause) continue;
      const { expected, found } = difference;
      fault = difference.path.startsWith(path)
        ? {
            path: (bare ? `.${bare}` : '') + difference.path.slice(path.length),
            lost: expected,
            problem: `the tree has ${brief(expected)}, but its text gives ${brief(found)}`,
          }
        : { path: '', lost: node, problem: 'its text is read as more or less than this node' };
    }
    return fault;
  }

  /** The parser knows its keywords: one that needs quotes is refused as a schema's name or as a function's. */
  #isKeyword(word: string): boolean {
    try {
      this.#parse(`DROP SCHEMA ${word}; DROP FUNCTION ${word}()`);
      return false;
    } catch {
      return true;
    }
  }
}

interface Fault {
  readonly path: string;
  readonly lost: unknown;
  readonly problem: string;
  readonly cause?: unknown;
}

function failure(node: object, problem: string, cause: unknown): Fault {
  return { path: '', lost: node, problem: `${problem} (${String((cause as Fields)['message'])})`, cause };
}
