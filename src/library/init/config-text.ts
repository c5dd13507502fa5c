import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Corpus } from '../../corpus/corpus.js';
import type { Settings } from '../settings/declared.js';

const JSON_SCHEMA = 'node_modules/protonarrow/config.schema.json';

/** The text of a config that repeats this call. Paths start from the config's folder, as they are read. */
export function configText(file: string, settings: Settings, corpora: readonly Corpus[]): string {
  const folder = dirname(file);
  const path = (given: string) =>
    (isAbsolute(given) ? given : relative(folder, given) || '.').replaceAll(sep, '/');
  const ifPath = (given: string) => (/^\.\.?\//.test(given) ? `./${path(given)}` : given);
  const { schema, include, exclude = [], profile, out, base, decoder, sqlParser } = settings;
  const excluded = [...exclude, ...ownOutput(out, corpora)];
  const listed = corpora.map(
    ({ paths, source, exclude: own, type, format, select, where, payload, eventTypes }) => ({
      paths: paths.map(path),
      source,
      exclude: own?.map(ifPath),
      type,
      format,
      select,
      where,
      payload,
      eventTypes,
    }),
  );
  const [{ paths, source, ...reading }] = listed as [(typeof listed)[number]];
  const isOne = listed.length === 1 && source === undefined && reading.exclude === undefined;
  const located = {
    $schema: path(JSON_SCHEMA),
    schema: schema?.map(path),
    include: include?.map(path),
    ...(isOne ? { corpus: paths, ...reading } : { corpora: listed }),
    exclude: excluded.length > 0 ? excluded.map(ifPath) : undefined,
    decoder: decoder && path(decoder),
    sqlParser: sqlParser && ifPath(sqlParser),
    profile: profile && path(profile),
    out: out && path(out),
    base: base && path(base),
  };
  const rest = Object.entries(settings).filter(
    ([key]) => !(key in located || key in reading || key === 'quiet'),
  );
  return `${JSON.stringify({ ...located, ...Object.fromEntries(rest) }, null, 2)}\n`;
}

/** The glob that keeps the next `infer` from reading the types, if they go to a new folder inside the corpus. */
function ownOutput(out: string | undefined, corpora: readonly Corpus[]): string[] {
  if (out === undefined || existsSync(out)) return [];
  const isInside = corpora.some(({ paths }) =>
    paths.some((path) => resolve(out).startsWith(resolve(path) + sep)),
  );
  return isInside ? [`./${relative('', out).replaceAll(sep, '/')}`] : [];
}
