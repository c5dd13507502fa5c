/** One way in which the types of two profiles differ. */
export interface Change {
  readonly kind:
    'widened' | 'narrowed' | 'required' | 'optional' | 'spelling' | 'added' | 'removed' | 'renamed';
  /** The slot, the family, the field or the exported type. */
  readonly name: string;
  /** What happened, in words. Empty where `kind` says it all. */
  readonly detail: string;
  /** Whose code may fail: that which reads values of the types, or that which builds them. */
  readonly breaks: readonly ('readers' | 'builders')[];
  /** The variants that were gained or lost, unless the slot is or was as wide as the schema. */
  readonly variants?: readonly string[];
  /** For a family, the slots that changed with it. */
  readonly slots?: readonly string[];
}

/** Readers can meet more than they handle. */
export const MORE = ['readers'] as const;
/** Builders may write what is no longer taken. */
export const LESS = ['builders'] as const;
export const BOTH = ['readers', 'builders'] as const;

export type Direction = 'widened' | 'narrowed';

export function resized(kind: Direction, name: string, detail: string): Change {
  return { kind, name, detail, breaks: kind === 'widened' ? MORE : LESS };
}
