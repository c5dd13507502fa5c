import { PgProtoParser } from 'pg-proto-parser';

const [schema = '', outDir] = process.argv.slice(2);
const enabled = { enabled: true };

new PgProtoParser(schema, {
  outDir,
  types: enabled,
  enums: { ...enabled, enumMap: { ...enabled, format: 'json' } },
  utils: { enums: enabled, astHelpers: enabled, wrappedAstHelpers: enabled },
  runtimeSchema: enabled,
}).write();
