import * as ast from '../emit/ast.js';
import { printStatements } from '../emit/print.js';
import type { FieldType } from '../narrow/types.js';
import { localName } from '../schema/traits.js';
import type { View } from './view.js';

export type FieldSpec = { name: string; type: string; isArray: boolean; optional: boolean };

export type NodeSpec = { name: string; isNode: boolean; fields: FieldSpec[] };

const SPECS = `export interface FieldSpec {
  name: string;
  type: string;
  isArray: boolean;
  optional: boolean;
}

export interface NodeSpec {
  name: string;
  isNode: boolean;
  fields: FieldSpec[];
}
`;

const byName = (a: { name: string }, b: { name: string }) => a.name.localeCompare(b.name, 'en');

/** The messages that are not nested. The view must leave nothing out. */
export function nodeSpecs({ messages, model, names, node }: View): NodeSpec[] {
  const members = new Set(node?.fields.filter(({ oneof }) => oneof).map(({ type }) => type));
  const fieldSpecs = ({ field, field: { type, cardinality, presence } }: FieldType) =>
    model.spelling(field).keys.map((name) => ({
      name,
      type: type.kind === 'scalar' ? type.name : names.of(type),
      isArray: cardinality === 'list',
      optional: presence !== 'required',
    }));
  return messages
    .filter(({ message }) => localName(message) === message.name)
    .map(({ message, fields }) => ({
      name: names.of(message),
      isNode: members.has(message),
      fields: [...fields.values()].flatMap(fieldSpecs).sort(byName),
    }))
    .sort(byName);
}

export function runtimeSchemaOf(specs: readonly NodeSpec[]): string {
  const declaration = ast.exportConst('runtimeSchema', ast.data(specs), ast.list(ast.reference('NodeSpec')));
  return `${SPECS}\n${printStatements([declaration])}`;
}
