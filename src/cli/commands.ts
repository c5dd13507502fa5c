import {
  ACTIONS,
  CORPUS,
  EMITTING,
  NARROWING,
  PROFILE,
  READING,
  RECORDING,
  SCHEMA,
  SCOPE,
  SPELLING,
  TARGETING,
  type Setting,
  type Settings,
} from '../library/settings/declared.js';
import type { Call } from './call.js';

export interface Command {
  /** Its name and its arguments. */
  readonly usage: string;
  readonly summary: string;
  /** Its settings, under the headings of its help. */
  readonly groups: Readonly<Record<string, Readonly<Record<string, Setting>>>>;
  readonly examples: readonly string[];
  /** For a command that reads no config, the settings that it starts from. */
  readonly defaults?: Settings;
  /** Loaded on use, so that each command pays only for its own libraries. `run` gives the exit code. */
  readonly load: () => Promise<{ run: (call: Call) => number | Promise<number> }>;
}

const { out, check, folds, watch, report, failOn, to, json, quiet } = ACTIONS;

const CORPUS_GROUPS = { 'Reading the corpus': { ...CORPUS, ...READING } };
const MODEL_GROUPS = {
  Narrowing: NARROWING,
  'Spelling (by default, as the corpus has it)': SPELLING,
  Scope: SCOPE,
};

const INIT_DEFAULTS = {
  strict: true,
  profile: 'protonarrow.profile.json',
  out: 'generated',
} satisfies Settings;

export const COMMANDS: readonly Command[] = [
  {
    usage: 'init <corpus...>',
    summary: 'Start here: write a config, a profile and the types.',
    groups: {
      Options: {
        ...SCHEMA,
        out: { ...out, help: `Where the types go. Default: ${INIT_DEFAULTS.out}.` },
        profile: { ...PROFILE.profile, help: `The profile to write. Default: ${INIT_DEFAULTS.profile}.` },
        ...RECORDING,
        bySource: {
          ...RECORDING.bySource,
          help: 'Each path is one producer. Default: on for several folders of like messages. Off: --no-by-source.',
        },
        ...TARGETING,
        emit: EMITTING.emit,
        strict: {
          ...NARROWING.strict,
          flag: '--no-strict',
          help: 'Narrow the slots alone, with no types by context.',
        },
        quiet,
      },
      'Reading the corpus (by default, as the data suggests)': {
        ...CORPUS,
        type: { ...CORPUS.type, help: 'The root message, or several with commas between them.' },
        ...READING,
      },
    },
    defaults: INIT_DEFAULTS,
    examples: ['init logs/ --schema shop.proto', 'init logs/ --schema protos/ --type Order --out src/shop'],
    load: () => import('./commands/init.js'),
  },
  {
    usage: 'infer [corpus...]',
    summary: 'Count a corpus into a profile.',
    groups: {
      Options: { ...SCHEMA, ...PROFILE, ...RECORDING, allowEmpty: ACTIONS.allowEmpty, quiet },
      ...CORPUS_GROUPS,
    },
    examples: [
      'infer logs/ --schema shop.proto --type Order --profile profile.json',
      'infer monday.profile.json tuesday.profile.json --schema shop.proto --profile week.profile.json',
      'infer - --format delimited --schema shop.proto --type Order --profile - < orders.bin',
    ],
    load: () => import('./commands/infer.js'),
  },
  {
    usage: 'generate',
    summary: 'Write the types. Without a profile they are as wide as the schema.',
    groups: {
      Options: { ...SCHEMA, ...PROFILE, out, check, watch, quiet },
      Output: EMITTING,
      ...MODEL_GROUPS,
    },
    examples: [
      'generate --schema shop.proto --profile profile.json --out src/shop',
      'generate --emit types,builders,guards --required 30',
      'generate --check',
    ],
    load: () => import('./commands/generate.js'),
  },
  {
    usage: 'check [corpus...]',
    summary: 'List what the types would reject, or measure that on unseen messages.',
    groups: {
      Options: { ...SCHEMA, ...PROFILE, folds, ...RECORDING, json, quiet },
      ...CORPUS_GROUPS,
      ...MODEL_GROUPS,
    },
    examples: [
      'check new-logs/ --schema shop.proto --type Order --profile profile.json',
      'check new-logs/ --exact --json',
      'check logs/ --schema shop.proto --type Order --folds 5',
      'check team-a/ team-b/ --folds paths',
    ],
    load: () => import('./commands/check.js'),
  },
  {
    usage: 'explain <name> [corpus...]',
    summary: 'Say why a field, a message or a family has its type.',
    groups: { Options: { ...SCHEMA, ...PROFILE, json, quiet }, ...CORPUS_GROUPS, ...MODEL_GROUPS },
    examples: [
      'explain Order.payment --schema shop.proto --profile profile.json',
      'explain Order.payment logs/ --type Order',
    ],
    load: () => import('./commands/explain.js'),
  },
  {
    usage: 'report',
    summary: 'Write the evidence as one HTML page.',
    groups: { Options: { ...SCHEMA, ...PROFILE, report, quiet }, ...MODEL_GROUPS },
    examples: ['report --schema shop.proto --profile profile.json --out report.html'],
    load: () => import('./commands/report.js'),
  },
  {
    usage: 'diff <old> <new>',
    summary: 'List how the types of two profiles differ, and whose code that breaks.',
    groups: { Options: { ...SCHEMA, failOn, json, quiet }, ...MODEL_GROUPS },
    examples: [
      'diff old.profile.json profile.json --schema shop.proto',
      'diff old.profile.json profile.json --fail-on readers',
    ],
    load: () => import('./commands/diff.js'),
  },
  {
    usage: 'convert <file>',
    summary: 'Print messages in another format.',
    groups: {
      Options: { ...SCHEMA, to, keepUnknown: ACTIONS.keepUnknown, quiet },
      'Reading the file': { ...CORPUS, ignoreUnknown: READING.ignoreUnknown },
    },
    examples: ['convert order.binpb --schema shop.proto --type Order --to json'],
    load: () => import('./commands/convert.js'),
  },
  {
    usage: 'schema',
    summary: 'Print the schema as JSON.',
    groups: { Options: { ...SCHEMA, quiet } },
    examples: ['schema --schema protos/ -I vendor/'],
    load: () => import('./commands/schema.js'),
  },
];
