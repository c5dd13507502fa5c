import * as t from '@babel/types';
import type { EnumType } from '../../narrow/types.js';
import type { EnumValue } from '../../schema/schema.js';
import { isDeprecated } from '../../schema/traits.js';
import * as ast from '../ast.js';
import type { Blueprint, Output } from '../blueprint.js';
import { asText, documentedAs } from '../jsdoc.js';

export const enums: Output = {
  emit: (blueprint) => [{ module: 'enums', statements: enumStatements(blueprint) }],
};

export function enumStatements({ model, names, options }: Blueprint): t.Statement[] {
  return [...model.enums.values()].flatMap((each) => {
    const name = names.of(each.type);
    if ((options.enums ?? 'union') === 'union') return asUnion(name, each);
    // What a declaration compiles to cannot have a member `__proto__`, and needs the global `Object`.
    const isDeclarable = name !== 'Object' && each.values.every((value) => value.name !== '__proto__');
    return options.enums === 'enum' && isDeclarable ? asDeclaration(name, each) : asObject(name, each);
  });
}

/** An editor shows no comment on an arm of a union, so those of the values go into the type's. */
function asUnion(name: string, { type, values }: EnumType): t.Statement {
  const notes = values.flatMap((value) => {
    const text = `${isDeprecated(value) ? 'Deprecated. ' : ''}${asText(value.comment)}`.trim();
    return text === '' ? [] : `- \`${value.name}\`: ${text.replaceAll('\n', '\n  ')}`;
  });
  return documentedAs(
    ast.exportType(name, ast.union(values.map((value) => ast.literal(value.name)))),
    type,
    notes.join('\n'),
  );
}

function asDeclaration(name: string, { type, values }: EnumType): t.Statement {
  // An alias refers to the member before it, since linters take a number that comes twice for a mistake.
  const members = firstNamesLast(values).map((value, at, all) => {
    const before = all[at - 1];
    const initializer =
      before?.number === value.number
        ? t.memberExpression(t.identifier(name), t.identifier(before.name))
        : ast.number(value.number);
    return documentedAs(t.tsEnumMember(ast.key(value.name), initializer), value);
  });
  return documentedAs(t.exportNamedDeclaration(t.tsEnumDeclaration(t.identifier(name), members)), type);
}

/** A declaration maps a number back to the last of its names, and protobuf to the first. */
function firstNamesLast(values: readonly EnumValue[]): EnumValue[] {
  const byNumber = new Map<number, EnumValue[]>();
  for (const value of values) byNumber.set(value.number, [value, ...(byNumber.get(value.number) ?? [])]);
  return [...byNumber.values()].flat();
}

function asObject(name: string, { type, values }: EnumType): t.Statement[] {
  const object = t.objectExpression(
    values.map((value) => documentedAs(ast.entry(value.name, ast.number(value.number)), value)),
  );
  const numbers = t.tsIndexedAccessType(
    t.tsParenthesizedType(ast.typeOf(name)),
    ast.operator('keyof', ast.typeOf(name)),
  );
  return [documentedAs(ast.exportConst(name, ast.asConst(object)), type), ast.exportType(name, numbers)];
}
