import { draftOf, findDraft, inSetting, replace, type Rule } from '../draft.js';

/** The config takes a slot out of the family that it was learned into. */
export const closed: Rule = (drafts, { schema, options }) => {
  const named = inSetting('closed', () =>
    (options.closed ?? []).map((name) => findDraft(drafts, schema, name)),
  );
  return replace(
    drafts,
    named.filter(({ family }) => family).map(({ site, counts }) => draftOf(site, counts)),
  );
};
