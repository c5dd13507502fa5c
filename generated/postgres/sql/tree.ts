/** A node, or the wrapper around one. This folder serves every version, so it knows no more of a tree than that. */
export type Fields = Readonly<Record<string, unknown>>;

export interface Raw {
  readonly stmt: object;
  readonly stmt_location?: number | undefined;
  readonly stmt_len?: number | undefined;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What is at the end of these keys, if each is there. */
export function at(value: unknown, ...keys: (string | number)[]): unknown {
  return keys.reduce((here, key) => (here as Fields | null | undefined)?.[key], value);
}

export function listAt(value: unknown, ...keys: string[]): readonly unknown[] {
  const list = at(value, ...keys);
  return Array.isArray(list) ? list : [];
}

/** The key of a wrapper. Only the names of nodes start with a capital. */
export function kindOf(value: unknown): string | undefined {
  return isFields(value) ? Object.keys(value).find((key) => /^[A-Z]/.test(key) && value[key]) : undefined;
}

/** The statements of a script, each with its path. Undefined for a single node. */
export function statementsOf(tree: object): readonly (readonly [path: string, node: object])[] | undefined {
  const unwrapped = (path: string, each: object) =>
    'stmt' in each ? ([`${path}.stmt`, (each as Raw).stmt] as const) : ([path, each] as const);
  if (Array.isArray(tree)) return tree.map((each: object, index) => unwrapped(`[${index}]`, each));
  if ('stmt' in tree) return [['stmt', (tree as Raw).stmt]];
  if (!('stmts' in tree || 'version' in tree)) return undefined;
  return listAt(tree, 'stmts').map((each, index) => unwrapped(`stmts[${index}]`, each as object));
}
