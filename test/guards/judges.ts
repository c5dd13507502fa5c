import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv2020 from 'ajv/dist/2020';

/** Ajv's validator for a folder's JSON Schema, or for one of its definitions. */
export function ajvFor(folder: string, typeName?: string) {
  const ajv = new Ajv2020({ strict: true, inlineRefs: false, code: { optimize: false } });
  ajv.addSchema(jsonSchemaIn(folder), 'types');
  return ajv.getSchema(typeName ? `types#/$defs/${typeName}` : 'types')!;
}

export function jsonSchemaIn(folder: string) {
  return JSON.parse(readFileSync(join(folder, 'json-schema.json'), 'utf8'));
}

export function jsonLines(messages: readonly unknown[]): string {
  return messages.map((message) => `${JSON.stringify(message)}\n`).join('');
}

/** The indexes of the messages that a judge does not accept. */
export function rejectedBy(accepts: (message: any) => unknown, messages: readonly unknown[]): number[] {
  return messages.flatMap((message, at) => (accepts(message) ? [] : at));
}
