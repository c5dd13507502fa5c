import { runFor } from './postgres.js';

runFor(({ version, profile, check }) => [
  'generate',
  '--profile',
  profile,
  '--out',
  `generated/postgres/${version}`,
  check ? '--check' : '--no-check',
]);
