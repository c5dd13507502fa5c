import { runFor } from './postgres.js';

// The suite has statements that are wrong on purpose.
runFor(({ version, parser, paths }) => [
  'infer',
  ...paths,
  '--skip-invalid',
  '--sql-parser',
  parser,
  '--profile',
  `corpus/postgres/${version}/regress.profile.json`,
]);
