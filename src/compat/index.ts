export { generateTsAstCodeFromPgAst } from './ast-code.js';
export {
  defaultPgProtoParserOptions,
  getOptionsWithDefaults,
  type ParseProtoOptions,
  type PgProtoParserOptions,
  type PgProtoStoreOptions,
} from './options.js';
export { PgProtoParser } from './parser.js';
export type { FieldSpec, NodeSpec } from './runtime-schema.js';
export { ProtoStore } from './store.js';
