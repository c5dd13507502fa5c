/** A key or an index on the way from a message to a value in it. */
export type Step = string | number;

const LONGEST_STRING = 60;

/** `stmts[0].stmt`, as JavaScript would reach it. */
export function formatPath(steps: readonly Step[]): string {
  const parts = steps.map((step) =>
    typeof step === 'string' && /^[A-Za-z_$][\w$]*$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  );
  return parts.join('').replace(/^\./, '');
}

/** A value in a few words, for error messages. */
export function describe(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > LONGEST_STRING ? `${value.slice(0, LONGEST_STRING)}…` : value);
}
