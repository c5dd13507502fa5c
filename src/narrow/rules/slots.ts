import { total } from '../../profile/profile.js';
import type { Rule } from '../context.js';
import type { Draft } from '../drafts.js';

/** A slot holds what was seen there, what its family lends and what the settings add. */
export const slots: Rule<Draft> = (draft, at) => [
  {
    rule: 'slots',
    at,
    about: draft,
    says: { kind: 'variants', only: [...draft.allowed.keys()] },
    evidence: { support: total(draft.counts), flaw: draft.flaw },
  },
];
