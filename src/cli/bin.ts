#!/usr/bin/env node
import { causeOf, codeOf } from '../support/errors.js';
import { main } from './main.js';

process.stdout.on('error', (error) => {
  // A reader such as `head` has had enough.
  if (codeOf(error) === 'EPIPE') process.exit();
  process.stderr.write(`error: cannot write to stdout: ${causeOf(error)}.\n`);
  process.exit(1);
});

void main(process.argv.slice(2), process).then((code) => (process.exitCode = code));
