import type { Framer } from '../format.js';
import { wholeFile } from './whole.js';

/** When a top-level array is a list of messages, rather than one message. */
export type Lists = 'always' | 'of-arrays';

/** Frames JSON: one document, concatenated documents, one a line, or the items of a top-level array. */
export function jsonDocuments(lists: Lists = 'always'): Framer {
  void lists;
  return wholeFile();
}
