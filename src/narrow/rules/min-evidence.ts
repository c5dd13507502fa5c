import { total } from '../../profile/model.js';
import { replace, type Rule } from '../draft.js';

/** A slot filled too few times stays as wide as the schema. */
export const minEvidence: Rule = (drafts, { options }) => {
  const least = options.minEvidence ?? 0;
  const thin = [...drafts.values()].filter((draft) => !draft.wide && total(draft.counts) < least);
  return replace(
    drafts,
    thin.map((draft) => ({ ...draft, wide: 'minEvidence' })),
  );
};
