import * as declared from '../src/library/settings/declared.js';

export const SETTINGS_PAGE = 'docs/reference/settings.md';

const OPENING = `<!-- Made by "npm run settings" from src/library/settings/declared.ts. -->

# Settings

Each key goes in [the config](commands.md#the-config), and in the library's options. A list of names takes commas as a flag: \`--emit types,guards\`.

Some names look alike:

- \`--require Order.id\` names fields that must be there. \`--required 20\` is a count, for types without \`--strict\`.
- \`--roots Order\` chooses which types are written. \`--min-roots 50\` is how many messages \`--strict\` needs as evidence.
- \`--min-evidence 10\` is how many values a slot needs before it is narrowed.
`;

const GROUPS: Readonly<Record<string, Readonly<Record<string, declared.Setting>>>> = {
  Input: { ...declared.SCHEMA, ...declared.PROFILE, ...declared.CORPORA },
  'Reading a corpus': { ...declared.CORPUS, ...declared.READING, ...declared.RECORDING },
  Narrowing: declared.NARROWING,
  Spelling: declared.SPELLING,
  Output: { ...declared.SCOPE, ...declared.EMITTING },
  'Single commands': declared.ACTIONS,
};

/** The manual's reference of all settings. One that is in two groups stands in the first. */
export function settingsPage(): string {
  const left = new Set(Object.keys(declared.SETTINGS));
  const sections = Object.entries(GROUPS).map(([title, group]) => {
    const lines = Object.entries(group).flatMap(([key, setting]) =>
      left.delete(key) ? line(key, setting) : [],
    );
    return `## ${title}\n\n${lines.join('\n')}\n`;
  });
  if (left.size > 0) throw new Error(`No group of the page has ${[...left].join(', ')}.`);
  return [OPENING, ...sections].join('\n');
}

function line(key: string, { flag, help, kind }: declared.Setting): string {
  const code = (text: string) => `\`${text}\``;
  const choices = kind.choices ? ` Takes ${kind.choices.map(code).join(', ')}.` : '';
  const names = [key, ...(flag ? [flag] : [])].map(code).join(', ');
  return `- ${names}: ${help.replace(/[*_[<]/g, '\\$&')}${choices}`;
}
