import { total } from '../../profile/model.js';
import { replace, type Rule } from '../decision.js';

/** A slot filled too few times stays as wide as the schema. */
export const minEvidence: Rule = (decisions, { options }) => {
  const least = options.minEvidence ?? 0;
  const thin = [...decisions.values()].filter((decision) => !decision.wide && total(decision.counts) < least);
  return replace(
    decisions,
    thin.map((decision) => ({ ...decision, wide: 'minEvidence' })),
  );
};
