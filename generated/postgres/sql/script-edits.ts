import { at, isFields, kindOf, listAt, type Raw } from './tree.js';

/** Where a statement belongs: in the place of one that the script had, or beside it. */
export interface Origin {
  readonly index: number;
  readonly side: 'before' | 'here' | 'after';
}

/** What this file uses of the walker's visits. */
interface Visit {
  readonly typeName: string;
  readonly node: object;
  readonly parent: Visit | undefined;
  readonly replace: (node: object) => void;
  readonly remove: () => void;
  readonly skip: () => void;
  readonly insertBefore: (...nodes: object[]) => void;
  readonly insertAfter: (...nodes: object[]) => void;
}

type Hook = (node: unknown, visit: Visit) => unknown;

const SIDES = { insertBefore: 'before', insertAfter: 'after' } as const;

/**
 * The visitor, with visits that can edit the script. To the walker a statement is a required field of its `RawStmt`,
 * so removing or inserting one is handed to that. `origins` is told where each new statement was put.
 * The walker would not empty the script, so the last statement to be removed is put in `removed` instead.
 */
export function editingScript<Visitor extends object>(
  visitor: Visitor,
  origins: Map<object, Origin>,
  removed: Set<object>,
): Visitor {
  function remove(raw: Visit, visit: Visit): void {
    const [only, other] = listAt(raw.parent?.node, 'stmts');
    if (only !== raw.node || other) return raw.remove();
    removed.add(raw.node);
    visit.skip();
  }

  const lifted = (visit: Visit): Visit =>
    new Proxy(visit, {
      get(_, key: keyof Visit) {
        if (key === 'parent') return visit.parent && lifted(visit.parent);
        const raw = [visit, visit.parent].find((each) => each?.typeName === 'RawStmt');
        if (!raw) return visit[key];
        if (key === 'remove') return () => remove(raw, visit);
        const rawOf = (node: object, side: Origin['side']): Raw => {
          const statement =
            'stmt' in node ? (node as Raw) : { stmt: kindOf(node) ? node : { [visit.typeName]: node } };
          const origin = origins.get(raw.node);
          if (origin && !origins.has(statement)) origins.set(statement, { index: origin.index, side });
          return statement;
        };
        if (key === 'replace' && raw === visit) return (node: object) => raw.replace(rawOf(node, 'here'));
        if (key !== 'insertBefore' && key !== 'insertAfter') return visit[key];
        return (...nodes: object[]) => raw[key](...nodes.map((node) => rawOf(node, SIDES[key])));
      },
    });

  /** Hooks are called as methods of what holds them. The copy keeps its class, whose methods the walker checks. */
  const withLifted = <Holder extends object>(holder: Holder): Holder =>
    new Proxy(
      Object.assign(Object.create(Object.getPrototypeOf(holder) as object | null) as Holder, holder),
      {
        get(_, key) {
          const value = holder[key as keyof Holder];
          if (typeof value !== 'function') return isFields(value) ? withLifted(value) : value;
          return (node: unknown, visit: Visit) => {
            if (typeof at((value as Hook).call(holder, node, lifted(visit)), 'then') === 'function')
              throw new TypeError(
                `The visitor's ${String(key)} is async, but rewrite does not wait for its edits.`,
              );
          };
        },
      },
    );

  return withLifted(visitor);
}
