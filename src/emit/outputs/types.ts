import * as t from '@babel/types';
import type { MessageType } from '../../narrow/model.js';
import type { Field } from '../../schema/model.js';
import * as ast from '../ast.js';
import type { Blueprint, Output } from '../blueprint.js';
import { asText, documented, documentedAs } from '../jsdoc.js';
import { declareHelpers } from '../typing/helpers.js';
import { oneofParts, properties, THIN_NOTE } from '../typing/oneofs.js';
import { familyUnion, slotUnion } from '../typing/slots.js';
import { Typing } from '../typing/typing.js';

export const types: Output = {
  needs: ['enums'],
  emit: (blueprint) => [{ module: 'types', statements: typeStatements(blueprint) }],
};

export function typeStatements(
  blueprint: Blueprint,
  typing = new Typing(blueprint, 'inside'),
): t.Statement[] {
  const { model, names, aliases, specifier } = blueprint;
  const families = [...aliases.families].map(([family, name]) =>
    documented(
      ast.exportType(name, familyUnion(typing, family)),
      `A family of variants of \`${family.message.name}\`.`,
    ),
  );
  const messages = [...model.messages.values()].map((message) => declareMessage(typing, message));
  const slots = [...aliases.slots].map(([slot, name]) =>
    documented(
      ast.exportType(name, slotUnion(typing, slot)),
      `What \`${asText(slot.site.label)}\` holds.`,
      slot.thin && THIN_NOTE,
    ),
  );
  const enums = [...typing.usedEnums].map((type) => `type ${names.of(type)}`).sort();
  return [
    ...ast.importNames(enums, specifier('enums')),
    ...declareHelpers(typing),
    ...families,
    ...messages,
    ...slots,
  ];
}

function declareMessage(typing: Typing, type: MessageType): t.Statement {
  const { message, shape, oneofs } = type;
  const name = typing.naming.names.of(message);
  // Google's comments on these describe their fields, which their JSON does not have.
  if (shape === 'wellKnown')
    return documented(declareWellKnown(typing, name, type), `\`${message.fullName}\`, as JSON has it.`);
  if (shape === 'container') return documentedAs(declareContainer(typing, name, type), message);
  if (shape === 'wrapper') return documentedAs(ast.exportType(name, typing.wrapper(message)), message);
  const notes = oneofs.filter(({ thin }) => thin).map(({ site }) => `\`${site.holder.name}\`: ${THIN_NOTE}`);
  return documentedAs(declarePlain(typing, name, type), message, ...notes);
}

function declarePlain(typing: Typing, name: string, { fields, oneofs }: MessageType): t.Statement {
  const { members, unions } = oneofParts(typing, oneofs);
  const own = [...fields.values()].flatMap((each) =>
    each.field.oneof ? [] : properties(typing, each, typing.field(each), !each.required),
  );
  const all = [...own, ...members];
  if (unions.length === 0) return ast.exportInterface(name, all.length > 0 ? all : typing.noFields());
  return ast.exportType(name, ast.intersection(all.length > 0 ? [t.tsTypeLiteral(all), ...unions] : unions));
}

function declareContainer(typing: Typing, name: string, { message }: MessageType): t.Statement {
  const items = typing.fieldType(message.fields[0] as Field);
  const parameter = items.field.type.name === 'Item' ? 'T' : 'Item';
  const members = properties(typing, items, typing.field(items, ast.reference(parameter)), !items.required);
  return ast.exportInterface(
    name,
    members,
    ast.typeParameters(t.tsTypeParameter(null, typing.value(items.value), parameter)),
  );
}

function declareWellKnown(typing: Typing, name: string, { value }: MessageType): t.Statement {
  if (value.kind === 'leaf') return ast.exportType(name, typing.leaf(value));
  const { modifiers } = typing;
  const tag = ast.property('@type', t.tsStringKeyword(), { ...modifiers, optional: true });
  return ast.exportInterface(name, [tag, ast.anyKey(t.tsUnknownKeyword(), modifiers)]);
}
