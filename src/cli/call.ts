import { buffer } from 'node:stream/consumers';
import type { Corpus } from '../corpus/corpus.js';
import { parseProfile, readProfile } from '../library/profiles.js';
import { DEFAULT_CONFIG, readConfig } from '../library/settings/config.js';
import { corporaOf } from '../library/settings/corpora.js';
import { SETTINGS, type Setting, type SettingName, type Settings } from '../library/settings/declared.js';
import { ProfileSum, type Profile } from '../profile/profile.js';
import { loadSchema } from '../schema/load.js';
import type { Schema } from '../schema/schema.js';
import { UsageError } from '../support/errors.js';
import { Terminal, type Io } from './terminal.js';

export interface Invocation {
  readonly args: readonly string[];
  readonly flags: Settings;
  readonly configFile: string | undefined;
  /** Stands in for the config, for the command that writes one. */
  readonly defaults?: Settings;
  readonly io: Io;
}

/** One run of a command: its arguments, and the config with the flags laid over it. */
export class Call {
  readonly args: readonly string[];
  readonly settings: Settings;
  readonly terminal: Terminal;
  readonly configFile: string;
  readonly #invocation: Invocation;
  readonly #config: Settings;

  constructor(invocation: Invocation) {
    this.#invocation = invocation;
    this.#config = invocation.defaults ?? readConfig(invocation.configFile);
    this.args = invocation.args;
    this.settings = { ...this.#config, ...invocation.flags };
    this.terminal = new Terminal(invocation.io, this.settings.quiet);
    this.configFile = invocation.configFile ?? DEFAULT_CONFIG;
  }

  /** The same call, with the config as it is now. */
  again(): Call {
    return new Call(this.#invocation);
  }

  need<Name extends SettingName>(name: Name): NonNullable<Settings[Name]> {
    const value = this.settings[name];
    if (value !== undefined) return value;
    const { flag }: Setting = SETTINGS[name];
    throw new UsageError(`Give ${flag}, or set "${name}" in ${this.configFile}.`);
  }

  schema(): Schema {
    const { include, exclude } = this.settings;
    return loadSchema(this.need('schema'), { include, exclude });
  }

  async profile(schema: Schema, named = this.settings.profile): Promise<Profile> {
    // Annotations narrow the types with no corpus at all.
    if (named === undefined && this.settings.with?.includes('annotations')) return new ProfileSum();
    const path = named ?? this.need('profile');
    return path === '-'
      ? parseProfile(await buffer(this.terminal.io.stdin), 'stdin', schema)
      : readProfile(path, schema);
  }

  corpora(paths = this.args): Corpus[] {
    const corpora = corporaOf(paths, this.#config, this.#invocation.flags);
    if (corpora.length > 0) return corpora;
    throw new UsageError(
      `Name the corpus (files, folders, globs or -), or set "corpus" in ${this.configFile}.`,
    );
  }
}
