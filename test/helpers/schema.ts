import { inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';

const GOOGLE = ['any', 'duration', 'empty', 'struct', 'timestamp', 'wrappers'];

/** A proto3 schema of one file, in the package `t`, that may use the well-known types. */
export function proto3(body: string) {
  const imports = GOOGLE.map((name) => `import "google/protobuf/${name}.proto";`).join('\n');
  return schemaFromSources({ 't.proto': `syntax = "proto3";\npackage t;\n${imports}\n${body}` });
}

/** That schema, and the profile of some messages of its type `Root`. */
export function inferred(body: string, messages: readonly unknown[]) {
  const schema = proto3(body);
  return { schema, profile: inferMessages(schema, 'Root', messages) };
}

export function times<T>(count: number, item: T): T[] {
  return Array.from({ length: count }, () => item);
}

/** For type tests: `Same<A, B>` is `true` only if each is assignable to the other. */
export const SAME = 'export type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;';
