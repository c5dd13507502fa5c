import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

// Loaded with `--require`. The figure is the whole process's, workers included.
if (isMainThread) process.on('exit', () => writeSync(1, `${process.resourceUsage().maxRSS / 1024}`));
