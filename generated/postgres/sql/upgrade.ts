/**
 * A copy of a tree of Postgres 17 that says the same to pgsql-deparser 17 and 18. Given the tree itself,
 * version 18 drops `RETURNING` and marks each check and foreign key `NOT ENFORCED`.
 */
export function upgrade(node: object): object {
  const copyOf = (value: unknown) => (typeof value === 'object' && value ? upgrade(value) : value);
  if (Array.isArray(node)) return node.map(copyOf);
  const copy = Object.fromEntries(Object.entries(node).map(([key, value]) => [key, copyOf(value)]));
  if (copy['returningList']) copy['returningClause'] = { exprs: copy['returningList'] };
  if (copy['contype'] === 'CONSTR_CHECK' || copy['contype'] === 'CONSTR_FOREIGN') copy['is_enforced'] = true;
  return copy;
}
