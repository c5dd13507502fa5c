import type { Origin } from '../../corpus/corpus.js';
import type { Message, Schema } from '../../schema/schema.js';
import type { Unknown } from '../faults.js';

export interface ReadOptions {
  /** Go on past invalid messages. A damaged profile still fails the run. */
  readonly skipInvalid?: boolean;
  /** Skip invalid messages, but fail if they are more than this percentage of all. */
  readonly maxSkipped?: number;
  /** Count the rest of a message that holds a name which the schema lacks. */
  readonly ignoreUnknown?: boolean;
  /** String fields and maps, as `Message.field`, whose values and keys are recorded in the profile. */
  readonly tags?: readonly string[];
  /** Count each path as a source of its own, named by its last part. */
  readonly bySource?: boolean;
  /** Give an empty profile for a corpus with no valid message, as one part of a larger run may be. */
  readonly allowEmpty?: boolean;
  /** The most threads to use, this one included. Default: one for each core. */
  readonly jobs?: number;
  /** What `-` reads. Default: `process.stdin`. */
  readonly stdin?: NodeJS.ReadableStream;
  /** Files that a folder or a glob must not pick up, such as the profile that is being written. */
  readonly ignore?: readonly string[];
  readonly onProgress?: (progress: Progress) => void;
}

/** The same, where only a part of each corpus is read: the same part every time. */
export interface SampleOptions extends ReadOptions {
  /** For each corpus, from 0 to 1. */
  readonly shares?: readonly number[] | undefined;
}

export interface Progress {
  /** Before unpacking, as `totalBytes` is. */
  readonly bytes: number;
  /** Unknown when a pipe is read. */
  readonly totalBytes: number | undefined;
  readonly messages: number;
}

/** What a run read. It is the same for any number of jobs. */
export interface Reading {
  /** The valid messages. Those behind the profiles that were added in are not among them. */
  readonly messages: number;
  readonly files: number;
  /** The profiles that were added in. */
  readonly profiles: number;
  /** The files in folders and globs that were not read. */
  readonly passedOver: readonly string[];
  readonly skipped: { readonly count: number; readonly first: readonly Skipped[] };
  /** How many documents `where` left out, if any. */
  readonly leftOut?: number;
  /** How many of `messages` hold a name that was ignored, if any do. */
  readonly withUnknowns?: number;
  /** The names that were ignored, the most frequent first. */
  readonly unknowns: readonly UnknownTally[];
}

export interface Skipped {
  readonly origin: Origin;
  readonly cause: string;
}

export interface UnknownTally {
  /** Such as `field "colour" in shop.Item`. */
  readonly what: string;
  readonly count: number;
  readonly first: Origin;
}

/**
 * Work to do on each valid message, on whichever thread reads it. `Data` and `Result` cross threads, so
 * `structuredClone` must be able to copy them.
 */
export interface Task<Data, Result> {
  /** The path of the module that exports `createVisitor` under that name, for workers to load: `__filename`. */
  readonly module: string;
  /** Called once on each thread. */
  readonly createVisitor: (schema: Schema, data: Data) => Visitor<Result>;
  readonly data: Data;
  /** Called on the main thread with the result of each batch, in the order of the corpus, then of each `finish`. */
  readonly merge: (result: Result) => void;
}

export interface Visitor<Result> {
  /** `value` is ProtoJSON as it was spelled. Under `ignoreUnknown` it still holds the `unknowns`. */
  visit(type: Message, value: unknown, origin: Origin, unknowns: readonly Unknown[]): void;
  /** Ends a batch: hands over what was found since the last call, and forgets it. */
  flush(): Result;
  /** Ends the run: hands over what is too costly to hand over after each batch. */
  finish?(): Result;
}

/** How large one corpus is. */
export interface Size {
  /** The bytes of JSON that would take as long to read. */
  readonly work: number;
  readonly messages: number;
}
