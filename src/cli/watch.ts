import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { globSync } from 'tinyglobby';
import { sourcesOf } from '../schema/load.js';
import type { Schema } from '../schema/schema.js';
import { ProtonarrowError } from '../support/errors.js';
import type { Call } from './call.js';

// Polling sees what events miss: a save by rename, a folder made anew, a mounted volume.
const POLL_MS = 150;

/** Runs `generate` now, and again whenever an input has changed and come to rest. A failure only waits for the next save. */
export async function watchInputs(
  first: Call,
  generate: (call: Call, schema: Schema) => Promise<unknown>,
): Promise<number> {
  const { terminal } = first;
  const { signal } = terminal.io;
  first.need('schema');
  let call = first;
  let imported: readonly string[] = [];

  const inputs = () => {
    const { schema = [], include = [], profile } = call.settings;
    const inFolders = [...schema, ...include].flatMap((cwd) =>
      isFolder(cwd) ? globSync('**/*.proto', { cwd, absolute: true, caseSensitiveMatch: false }) : [],
    );
    return [
      call.configFile,
      ...(profile === undefined ? [] : [profile]),
      ...schema,
      ...inFolders,
      ...imported,
    ];
  };

  while (!signal?.aborted) {
    const before = stamps(inputs());
    let failed = false;
    try {
      call = first.again();
      const schema = call.schema();
      imported = sourcesOf(schema);
      await generate(call, schema);
    } catch (error) {
      if (!(error instanceof ProtonarrowError)) throw error;
      terminal.error(error.message);
      failed = true;
    }
    terminal.note(failed ? 'The output is as it was. Watching for changes…' : 'Watching for changes…');

    // Stamps from before the run, so that a save during it is not missed.
    const seen = new Map([...stamps(inputs())].map(([path, stamp]) => [path, before.get(path) ?? stamp]));
    for (let last = seen; !signal?.aborted;) {
      await sleep(POLL_MS);
      const now = stamps(inputs());
      if (!isSame(now, seen) && isSame(now, last)) break;
      last = now;
    }
  }
  return 0;
}

type Stamps = ReadonlyMap<string, string>;

function stamps(paths: readonly string[]): Map<string, string> {
  const stampOf = (path: string) => {
    const stats = statOf(path);
    // A folder changes whenever anything is written to it, our own output too.
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
  };
  return new Map(paths.map((path) => [path, stampOf(path)]));
}

function isSame(a: Stamps, b: Stamps): boolean {
  return a.size === b.size && [...a].every(([path, stamp]) => b.get(path) === stamp);
}

function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

function statOf(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
