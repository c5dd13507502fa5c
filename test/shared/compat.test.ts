import { sameAsTheRealTool } from '../compat/compare.js';
import { shared } from '../helpers/files.js';

describe.each(['13', '14', '15', '16', '17', '18'])('the drop-in on Postgres %s', (version) =>
  sameAsTheRealTool(() => shared('corpora/postgres/proto', version, 'pg_query.proto')),
);
