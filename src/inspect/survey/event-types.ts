import { packBatch } from '../../corpus/batch.js';
import { findFiles } from '../../corpus/files.js';
import type { Corpus } from '../../corpus/corpus.js';
import { createDecoder, readBatches } from '../../corpus/read.js';
import { isObject } from '../../runtime/leaves.js';
import type { Message, Schema } from '../../schema/schema.js';
import { UsageError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import { listed, quote, sortedByKey } from '../../support/words.js';
import { fitOf } from './fit.js';
import { Sampler } from './sample.js';

const MOST_EVENTS = 20;
const MOST_EVENT_TYPES = 1000;

/** The message of each CloudEvents type that is not a full name. A type that nothing fits is left out. */
export async function findEventTypes(
  schema: Schema,
  corpus: Corpus,
  types: readonly Message[],
  ignore: readonly string[],
): Promise<Record<string, string>> {
  const sampler = new Sampler(schema);
  const found: [string, string][] = [];
  for (const [eventType, events] of sortedByKey(await firstEvents(schema, corpus, ignore))) {
    const frames = events.map((event) => ({ bytes: Buffer.from(JSON.stringify(event)) }));
    const batch = packBatch('cloudevents', eventType, frames);
    const scores = new Map<Message, number>();
    for (const type of types) {
      const entries = await sampler.entries(batch, { paths: [], type: type.fullName });
      const { score, faults } = fitOf(schema, type, entries);
      // An event may have no data, and then only its name can tell.
      if (score > 0 || faults === 0) scores.set(type, score);
    }
    const most = Math.max(...scores.values());
    const best = types.filter((type) => scores.get(type) === most);
    const named = best.filter(({ name }) => letters(eventType).includes(letters(name)));
    const [chosen, rival] = named.length === 1 ? named : best;
    if (rival) {
      throw new UsageError(
        `Events of type ${quote(eventType)} fit ${listed(best.map(({ fullName }) => fullName))}. ` +
          'List the messages that are events in --type, or write a config with "eventTypes".',
      );
    }
    if (chosen) found.push([eventType, chosen.fullName]);
  }
  return Object.fromEntries(found);
}

function letters(name: string): string {
  return name.replace(/[\W_]/g, '').toLowerCase();
}

/** It reads all of the corpus, as a rare type may come last. */
async function firstEvents(schema: Schema, corpus: Corpus, ignore: readonly string[]) {
  const asJson: Corpus = { ...corpus, format: 'json' };
  const decode = createDecoder(schema, asJson);
  const events = new Map<string, unknown[]>();
  for (const file of findFiles(corpus, ignore).files) {
    for await (const batch of readBatches(file, asJson, { onBytes: () => undefined })) {
      for await (const entry of await decode(batch)) {
        if (!('value' in entry) || !isObject(entry.value)) continue;
        const { type } = entry.value;
        if (typeof type !== 'string' || schema.messages.has(type)) continue;
        if (!events.has(type) && events.size === MOST_EVENT_TYPES) continue;
        const kept = remember(events, type, (): unknown[] => []);
        if (kept.length < MOST_EVENTS) kept.push(entry.value);
      }
    }
  }
  return events;
}
