import { setFlagsFromString } from 'node:v8';

/**
 * A command lasts a second or two, and much of the code that Node 20 optimizes in that time is done before its
 * faster form arrives. Waiting seven times as long for it takes a tenth off each command. Later versions have
 * a cheaper compiler in between, and lack the flag.
 */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=500000');
}
