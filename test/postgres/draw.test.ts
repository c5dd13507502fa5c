import { readGrammar } from '../../scripts/draw/grammar.js';
import { statements } from '../../scripts/draw/statements.js';
import { scratch } from '../helpers/files.js';

const GRAMMAR = String.raw`%{ /* not: a rule; */ %}
%token IDENT ICONST
%%
toplevel_stmt:
      SHOW list opt_mode { if ($2) { note("}", '}'); } /* } */ }
    | SET IDENT '=' sum
        { if (strcmp($2, "colour") == 0) $$ = $4; }
    | END_P NOT_LA { /* in the middle */ } '|' ';' %prec UMINUS
    ;
// A production needs no semicolon.
list: IDENT | list ',' IDENT
opt_mode: /* EMPTY */ | FAST ;
sum: ICONST | '(' sum '+' sum ')' ;
unreachable: MODE_OTHER ;
%%
static void note(void) { }
`;

const KEYWORDS = ['SHOW', 'SET', 'END_P', 'FAST']
  .map((token) => `PG_KEYWORD("${token.replace('_P', '').toLowerCase()}", ${token}, RESERVED, BARE_LABEL)`)
  .join('\n');

function draw(count: number, { seed = 1, grammar = GRAMMAR, parses = (sql: string) => sql !== '' } = {}) {
  const checkout = scratch({ 'src/backend/parser/gram.y': grammar, 'src/include/parser/kwlist.h': KEYWORDS });
  const drawn: string[] = [];
  for (const sql of statements(checkout, seed, parses)) if (drawn.push(sql) === count) break;
  return drawn;
}

test('it reads the productions, past actions, comments and precedences', () => {
  const read = [...readGrammar(GRAMMAR)].map(([name, all]) => [
    name,
    all.map((each) => each.symbols.join(' ')),
  ]);
  expect(Object.fromEntries(read)).toEqual({
    toplevel_stmt: ['SHOW list opt_mode', "SET IDENT '=' sum", "END_P NOT_LA '|' ';'"],
    list: ['IDENT', "list ',' IDENT"],
    opt_mode: ['', 'FAST'],
    sum: ['ICONST', "'(' sum '+' sum ')'"],
    unreachable: ['MODE_OTHER'],
  });
});

test('it draws distinct sentences of the grammar, and soon every form', () => {
  const drawn = draw(40);
  const name = String.raw`(\w+|"C d")`;
  const sentence = new RegExp(`^(SHOW ${name}( , ${name})*( FAST)?|SET ${name} = [\\d ()+]+|END NOT \\| ;)$`);
  expect(drawn.filter((sql) => !sentence.test(sql))).toEqual([]);
  expect(new Set(drawn).size).toBe(40);
  for (const form of [/FAST$/, /, .* , /, /^END/, /\( \(|\) \)/, /^SET colour/]) {
    expect(drawn).toContainEqual(expect.stringMatching(form));
  }
});

test('the seed decides what is drawn', () => {
  expect(draw(20)).toEqual(draw(20));
  expect(draw(20, { seed: 2 })).not.toEqual(draw(20));
});

test('it keeps what the parser takes, and ends when there is no more', () => {
  expect(draw(5, { parses: (sql) => sql.startsWith('END') })).toEqual(['END NOT | ;']);
});

test.each([
  ['toplevel_stmt: ARROW;', 'The token ARROW is no keyword'],
  ['toplevel_stmt: SET more; more: more SET;', 'has no way to end'],
  ['other: SET;', 'no production "toplevel_stmt"'],
])('the grammar "%s" is an error', (rules, message) => {
  expect(() => draw(1, { grammar: `%%\n${rules}\n%%` })).toThrow(message);
});
