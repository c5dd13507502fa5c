export { loadSchema } from './schema/load.js';
export { reflect, type ReflectedSchema } from './schema/reflect.js';
export type { Enum, Field, Message, Schema, SchemaFile, Service } from './schema/schema.js';

export { infer } from './library/infer.js';
export { inferMessages, type Reading, type ReadOptions } from './profile/infer.js';
export type { Corpus } from './corpus/corpus.js';

export { readProfile } from './library/profiles.js';
export { formatProfile } from './profile/format.js';
export { mergeProfiles, type Profile } from './profile/profile.js';

export { generate, type Generated, type GenerateOptions } from './library/generate.js';
export { check, checkFolds, type Checked, type CheckedFolds } from './library/check.js';
export { toBuilderCalls } from './library/builder-calls.js';
export { convert, type ConvertOptions } from './library/convert.js';

export { explain } from './library/explain.js';
export type { Explanation } from './inspect/explain/explain.js';
export { diff } from './library/diff.js';
export type { Change } from './inspect/diff/change.js';
export { report } from './library/report.js';

export { InputError, UsageError } from './support/errors.js';
