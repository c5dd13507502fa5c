import * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import { builder } from '../emit/outputs/builders.js';
import { printStatements } from '../emit/print.js';
import { Typing } from '../emit/typing/typing.js';
import type { MessageType } from '../narrow/types.js';
import { builderName } from './short-names.js';
import type { View } from './view.js';

const PICK = `
/** A copy with only these keys, and only where they are defined. */
function pick<Value extends object>(value: Value | undefined, keys: readonly string[]): Value {
  const copy: { [key: string]: unknown } = {};
  for (const key of keys) {
    const held = value?.[key as keyof Value];
    const isInherited = typeof held === "function";
    if (held !== undefined && !isInherited) copy[key] = held;
  }
  return copy as Value;
}
`;

/** A file whose default export has a builder for each message. */
export function buildersOf(view: View, style: 'bare' | 'wrapped', typesSource: string): string {
  const typing = new Typing(view, 'outside');
  // By name, because `A_B` and `AB` both give `ab`. The later one wins.
  const byName = new Map(view.messages.map((type) => [builderName(view.names.of(type.message)), type]));
  const entries = [...byName].map(([name, type]) =>
    ast.entry(name, copyingBuilder(typing, type, style === 'wrapped' ? keyInNode(view, type) : undefined)),
  );
  const builders = t.exportDefaultDeclaration(t.objectExpression(entries));
  return printStatements([...typing.imports(() => typesSource), builders]) + (entries.length > 0 ? PICK : '');
}

function keyInNode({ model, names, node, isNarrowed }: View, { message }: MessageType): string {
  const members = (isNarrowed && node && model.messages.get(node)?.fields.values()) || [];
  const member = [...members].find(({ field }) => field.type === message);
  return (member && model.spelling(member.field).keys[0]) ?? names.of(message);
}

/** Our builder, but its argument is always optional and is copied. */
function copyingBuilder(typing: Typing, type: MessageType, key: string | undefined): t.Expression {
  const native = builder(typing, { kind: 'reference', name: typing.blueprint.names.of(type.message) }, key);
  const [first] = native.params;
  const parameter = (first?.type === 'AssignmentPattern' ? first.left : first) as t.Identifier;
  const keys = [...type.fields.values()].flatMap(({ field }) => typing.blueprint.model.spelling(field).keys);
  const copy = t.callExpression(t.identifier('pick'), [t.identifier(parameter.name), ast.data(keys)]);
  return {
    ...native,
    params: [{ ...parameter, optional: true }],
    body: key === undefined ? copy : ast.inline(t.objectExpression([ast.entry(key, copy)])),
  };
}
