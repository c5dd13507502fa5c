import { util } from 'protobufjs';
import type { MessageDeclaration } from '../schema/declarations.js';
import { qualify } from '../schema/language.js';
import { declarationsOf } from '../schema/link.js';
import { loadSchema } from '../schema/load.js';
import type { Schema } from '../schema/schema.js';

/** A schema, and how pg-proto-parser spells it. */
export interface Source {
  readonly schema: Schema;
  /** The key of each field, by its full name. */
  readonly keys: ReadonlyMap<string, string>;
}

/** A key is the field's `json_name` if it declares one, and else its name as protobufjs spells it. */
export function sourceFromFile(path: string, keepCase: boolean): Source {
  const schema = loadSchema(path);
  const keys = new Map<string, string>();
  const addKeys = (scope: string, messages: readonly MessageDeclaration[]) => {
    for (const message of messages) {
      const fullName = qualify(scope, message.name);
      for (const { name, jsonName } of message.fields)
        keys.set(qualify(fullName, name), jsonName ?? (keepCase ? name : util.camelCase(name)));
      addKeys(fullName, message.messages);
    }
  };
  for (const file of declarationsOf(schema)) addKeys(file.package, file.messages);
  return { schema, keys };
}
