/** The ways to write each token of Postgres's scanner that is no keyword. Zero and '' leave a field out. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  IDENT: ['a', 'b', 't', '"C d"'],
  SCONST: ["'s'", "'1'", "''"],
  ICONST: ['0', '1', '2', '30'],
  FCONST: ['1.5', '3000000000'],
  BCONST: ["B'1'"],
  XCONST: ["X'f'"],
  PARAM: ['$1', '$0'],
  Op: ['||', '@>'],
  TYPECAST: ['::'],
  DOT_DOT: ['..'],
  COLON_EQUALS: [':='],
  EQUALS_GREATER: ['=>'],
  LESS_EQUALS: ['<='],
  GREATER_EQUALS: ['>='],
  NOT_EQUALS: ['<>'],
};

/** The ways to write each token, given the text of `kwlist.h`. */
export function spellingsOf(keywordList: string): (token: string) => readonly string[] {
  const keywords = new Map(
    [...keywordList.matchAll(/PG_KEYWORD\("(\w+)", (\w+)/g)].map(([, word = '', token]) => [
      token,
      [word.toUpperCase()],
    ]),
  );
  return (token) => {
    if (token.startsWith("'")) return [token.slice(1, -1)];
    // The scanner gives `NOT_LA` for `NOT` when certain words follow.
    if (token.endsWith('_LA')) return [token.slice(0, -'_LA'.length)];
    const spellings = keywords.get(token) ?? SPELLINGS[token];
    if (spellings) return spellings;
    throw new Error(`The token ${token} is no keyword. Say how it is written in scripts/draw/tokens.ts.`);
  };
}
