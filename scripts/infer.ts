import { runFor } from './postgres.js';

// The version's folder has the SQL that only it parses, and its profile of the regression suite.
runFor(({ version, parser, profile }) => [
  'infer',
  'corpus/postgres/*.sql',
  `corpus/postgres/${version}`,
  '--sql-parser',
  parser,
  '--profile',
  profile,
]);
