import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Drawer } from './drawer.js';
import { readGrammar, wordsIn } from './grammar.js';
import { spellingsOf } from './tokens.js';

/** With so many draws in a row that give nothing new, the grammar has no more to give. */
const MOST_MISSES = 10_000;

/** In a script, psql would read the lines after it as rows. */
const READS_ROWS = /\bCOPY\b.*\bFROM STD(IN|OUT)\b/;

/** Distinct statements from the grammar of a checkout of Postgres. The same seed gives the same ones. */
export function* statements(
  checkout: string,
  seed: number,
  parses: (sql: string) => boolean,
): Generator<string> {
  const source = readFileSync(join(checkout, 'src/backend/parser/gram.y'), 'utf8');
  const spellings = spellingsOf(readFileSync(join(checkout, 'src/include/parser/kwlist.h'), 'utf8'));
  const random = seeded(seed);
  const allWords = wordsIn(source);
  const spell = (token: string, words: readonly string[]) => {
    const special = words.length > 0 ? words : allWords;
    const isSpecial = token === 'IDENT' && special.length > 0 && random() < (words.length > 0 ? 0.7 : 0.2);
    return isSpecial ? special : spellings(token);
  };
  const drawer = new Drawer(readGrammar(source), 'toplevel_stmt', spell, random);

  const kept = new Set<string>();
  for (let misses = 0; misses < MOST_MISSES; misses++) {
    const sql = drawer.draw();
    if (kept.has(sql) || READS_ROWS.test(sql) || !parses(sql)) continue;
    kept.add(sql);
    misses = 0;
    yield sql;
  }
}

/** Numbers from 0 up to 1, from a linear congruential generator with the constants of Numerical Recipes. */
function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b9);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
