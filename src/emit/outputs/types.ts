import * as t from '@babel/types';
import type { Cases, Declaration, ObjectShape, Property } from '../../shape/shape.js';
import { holderLabel, itemOf, wholeOf } from '../../shape/reading.js';
import { propertySignature } from '../../shape/signature.js';
import * as ast from '../ast.js';
import type { Blueprint, Output } from '../blueprint.js';
import { asText, documented, documentedAs, withoutComments } from '../jsdoc.js';
import { casesType, declareCase } from '../typing/case-types.js';
import { declareHelpers } from '../typing/helpers.js';
import { THIN_NOTE, Typing } from '../typing/typing.js';

export const types: Output = {
  needs: ['enums'],
  strictRuntime: ['cases'],
  emit: (blueprint) => [{ module: 'types', statements: typeStatements(blueprint) }],
};

export function typeStatements(
  blueprint: Blueprint,
  typing = new Typing(blueprint, 'inside'),
): t.Statement[] {
  const { shapes, names, specifier } = blueprint;
  const declared = [...shapes.declarations.values()].flatMap((each) => declare(typing, each));
  const enums = [...typing.usedEnums].map((type) => `type ${names.of(type)}`).sort();
  const strict = shapes.model.strict
    ? [ast.importTypesAs(typing.helperName('cases'), specifier('internal/cases')), ...declareCase(typing)]
    : [];
  return [...ast.importNames(enums, specifier('enums')), ...strict, ...declareHelpers(typing), ...declared];
}

function declare(typing: Typing, declaration: Declaration): t.Statement | [] {
  if (declaration.role === 'enum') return [];
  const { name, role, message, shape } = declaration;
  const doc = typing.blueprint.docs.of(message);
  switch (role) {
    case 'family':
      return documented(
        ast.exportType(name, typing.type(shape)),
        `A family of variants of \`${message.name}\`.`,
      );
    case 'slot':
      return documented(
        ast.exportType(name, typing.type(shape)),
        `What \`${asText(shape.label)}\` holds.`,
        shape.slot?.thin && THIN_NOTE,
      );
    case 'wrapper':
      return documentedAs(ast.exportType(name, typing.wrapper(shape)), message, doc);
    case 'container':
      return documentedAs(declareContainer(typing, name, shape), message, doc);
    case 'plain': {
      const notes = wholeOf(shape).oneofs.map(
        ({ slot }) => slot?.thin && `\`${slot.holder.name}\`: ${THIN_NOTE}`,
      );
      return documentedAs(declareObject(typing, name, shape), message, doc, ...notes);
    }
    case 'holder':
      return documented(
        declareHolder(typing, name, shape),
        asText(`\`${message.name}\` in ${holderLabel(declaration.holder)}.`),
        doc,
      );
    case 'cases':
      return documented(
        ast.exportType(name, casesType(typing, shape, false)),
        `The cases of \`${message.name}\` that were seen. Its tag is open, so narrow with \`isCase\`.`,
      );
    case 'wellKnown': {
      const statement =
        shape.kind === 'leaf' ? ast.exportType(name, typing.leaf(shape)) : declareAny(typing, name);
      // Google's comments on these describe their fields, which their JSON does not have.
      return documented(statement, `\`${message.fullName}\`, as JSON has it.`);
    }
  }
}

function declareObject(typing: Typing, name: string, shape: ObjectShape | Cases): t.Statement {
  const type = shape.kind === 'cases' ? casesType(typing, shape, true) : typing.type(shape);
  return type.type === 'TSTypeLiteral' ? ast.exportInterface(name, type.members) : ast.exportType(name, type);
}

/** An interface with only what differs, if the message's own type is one. */
function declareHolder(typing: Typing, name: string, shape: ObjectShape | Cases): t.Statement {
  if (shape.kind === 'cases') return ast.exportType(name, casesType(typing, shape, false));
  const own = typing.blueprint.shapes.declarationOf(shape.message);
  // Of hundreds of extensions, an editor is to offer those that can be there. A type with none would fit no other.
  const offered = shape.properties.filter(
    ({ presence, rule }) => presence !== 'absent' || rule !== 'extensions',
  );
  const offersFewer = offered.length > 0 && offered.length < shape.properties.length;
  if (own.shape.kind !== 'object' || shape.oneofs.length > 0 || offersFewer)
    return withoutComments(
      declareObject(typing, name, offersFewer ? { ...shape, properties: offered } : shape),
    );
  const wider = own.shape.properties;
  const narrower = shape.properties.filter(
    (each, at) => propertySignature(each) !== propertySignature(wider[at] as Property),
  );
  return withoutComments(
    ast.exportExtending(
      name,
      own.name,
      narrower.flatMap((each) => typing.properties(each)),
    ),
  );
}

function declareContainer(typing: Typing, name: string, { properties }: ObjectShape): t.Statement {
  const items = properties[0] as Property;
  const parameter = items.field.type.name === 'Item' ? 'T' : 'Item';
  return ast.exportInterface(
    name,
    typing.properties(items, undefined, ast.list(ast.reference(parameter), typing.modifiers)),
    ast.typeParameters(t.tsTypeParameter(null, typing.type(itemOf(items.shape)), parameter)),
  );
}

function declareAny({ modifiers }: Typing, name: string): t.Statement {
  const url = ast.property('@type', t.tsStringKeyword(), { ...modifiers, optional: true });
  return ast.exportInterface(name, [url, ast.anyKey(t.tsUnknownKeyword(), modifiers)]);
}
