import type { Setting } from './declared.js';

/** A setting's flag without its dashes and its argument: `min-evidence`, `no-format`. */
export function flagName({ flag }: Setting): string | undefined {
  return /--([\w-]+)/.exec(flag ?? '')?.[1];
}

/** A setting's value once `text` has been given for it. A list grows, and anything else is replaced. */
export function readFlag({ kind }: Setting, text: string, before: unknown, place: string): unknown {
  const value = kind.read(kind.fromText?.(text) ?? text, { place });
  return Array.isArray(before) ? before.concat(value) : value;
}
