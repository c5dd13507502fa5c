import { findDraft, inSetting, replace, type Rule } from '../draft.js';

/** The config keeps a slot as wide as the schema. */
export const wide: Rule = (drafts, { schema, options }) => {
  const named = inSetting('wide', () => (options.wide ?? []).map((name) => findDraft(drafts, schema, name)));
  return replace(
    drafts,
    named.map((draft) => ({ ...draft, wide: 'config' })),
  );
};
