/** One right-hand side of a production. */
export interface Alternative {
  readonly production: string;
  readonly symbols: readonly string[];
  /** The names that its action tests for, such as `superuser`, which are no keywords. */
  readonly words: readonly string[];
}

export type Grammar = ReadonlyMap<string, readonly Alternative[]>;

const TOKEN = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|%?[\w.]+|\S/g;

/** The productions of a Bison file. */
export function readGrammar(source: string): Grammar {
  const rules = source.split(/^%%\s*$/m)[1];
  if (rules === undefined) throw new Error('The grammar has no line "%%", so it is no Bison file.');
  const tokens = [...rules.matchAll(TOKEN)].filter(([text]) => !/^\/[*/]/.test(text));
  const grammar = new Map<string, Alternative[]>();
  let current = { production: '', symbols: [] as string[], words: [] as string[] };
  const begin = (production: string) => {
    current = { production, symbols: [], words: [] };
    grammar.set(production, [...(grammar.get(production) ?? []), current]);
  };

  let depth = 0;
  let actionStart = 0;
  for (const [at, { 0: text, index }] of tokens.entries()) {
    if (text === '{' && depth++ === 0) actionStart = index;
    else if (text === '}' && --depth === 0) current.words.push(...wordsIn(rules.slice(actionStart, index)));
    else if (depth > 0 || tokens[at - 1]?.[0] === '%prec') continue;
    else if (tokens[at + 1]?.[0] === ':') begin(text);
    else if (text === '|') begin(current.production);
    else if (/^[\w']/.test(text)) current.symbols.push(text);
  }
  return grammar;
}

/** The names that some C code compares a string with. */
export function wordsIn(code: string): string[] {
  return [...new Set([...code.matchAll(/cmp\([^;"]*"(\w+)"\)/g)].map(([, word]) => word as string))];
}
