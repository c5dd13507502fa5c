import * as t from '@babel/types';
import { slotOf, type FieldType, type SlotType, type Variant } from '../../narrow/model.js';
import { membersOf } from '../../profile/slots.js';
import type { Field } from '../../schema/model.js';
import * as ast from '../ast.js';
import { documentedAs } from '../jsdoc.js';
import type { Typing } from './typing.js';

/** The compiler multiplies out a message's oneofs. Past this many arms, further ones are optional fields. */
const MOST_ARMS = 512;

export const THIN_NOTE = 'Narrowed on little evidence: other variants may well occur.';

export function memberType(typing: Typing, member: Field, items: SlotType | undefined): t.TSType {
  const { value } = typing.fieldType(member);
  return value.kind === 'message' ? typing.container(value.type, items ?? value.items) : typing.value(value);
}

/** What reading a key can give, besides `undefined`, when its field is absent. */
function absentTypes(typing: Typing, key: string, { nullable }: FieldType): t.TSType[] {
  const inherited = typing.inherited(key);
  return nullable ? [t.tsNullKeyword(), ...inherited] : inherited;
}

/** A field as properties, one for each of its keys. */
export function properties(
  typing: Typing,
  fieldType: FieldType,
  type: t.TSType,
  optional: boolean,
): t.TSTypeElement[] {
  const { field, keys, value } = fieldType;
  const isThin = slotOf(value)?.thin;
  return keys.map((key) => {
    const held = optional ? ast.union([type, ...absentTypes(typing, key, fieldType)]) : type;
    return documentedAs(
      ast.property(key, held, { ...typing.modifiers, optional }),
      field,
      isThin && THIN_NOTE,
    );
  });
}

/** The keys of members that a slot lacks, which the corpus still showed as `null`. */
function nullKeys(
  typing: Typing,
  members: readonly Field[],
  variants: readonly Variant[],
): t.TSTypeElement[] {
  const allowed = new Set(variants.map(({ member }) => member));
  const lacking = members.filter((member) => !allowed.has(member)).map((member) => typing.fieldType(member));
  return lacking
    .filter(({ nullable }) => nullable)
    .flatMap((fieldType) =>
      fieldType.keys.map((key) =>
        ast.property(key, ast.union(absentTypes(typing, key, fieldType)), {
          ...typing.modifiers,
          optional: true,
        }),
      ),
    );
}

function memberProperties(
  typing: Typing,
  variants: readonly Variant[],
  optional: boolean,
): t.TSTypeElement[] {
  return variants.flatMap(({ member, items }) =>
    member ? properties(typing, typing.fieldType(member), memberType(typing, member, items), optional) : [],
  );
}

/** The parts of an intersection that takes one of these variants, and never two members at once. */
export function exclusiveChoice(
  typing: Typing,
  members: readonly Field[],
  variants: readonly Variant[],
): t.TSType[] {
  const allowed = variants.flatMap(({ member }) => (member ? typing.fieldType(member) : []));
  const absent = allowed.flatMap((fieldType) =>
    fieldType.keys.flatMap((key) => {
      const types = absentTypes(typing, key, fieldType);
      return types.length > 0 ? ast.property(key, ast.union(types)) : [];
    }),
  );
  const parameters = [
    t.tsTypeLiteral(memberProperties(typing, variants, false)),
    ...(absent.length > 0 ? [ast.shape(...absent)] : []),
  ];
  const nulls = nullKeys(typing, members, variants);
  return [
    ...(allowed.length > 0
      ? [typing.helper(allowed.length < variants.length ? 'AtMostOneOf' : 'OneOf', ...parameters)]
      : []),
    ...(nulls.length > 0 ? [ast.shape(...nulls)] : []),
  ];
}

/** A message's oneofs: as properties where no union is needed or affordable, and as unions for the rest. */
export function oneofParts(
  typing: Typing,
  oneofs: readonly SlotType[],
): { members: t.TSTypeElement[]; unions: t.TSType[] } {
  const members: t.TSTypeElement[] = [];
  const unions: t.TSType[] = [];
  let product = 1;
  for (const { site, variants } of oneofs) {
    const keys = variants.flatMap(({ member }) => (member ? typing.fieldType(member).keys : [])).length;
    const arms = keys + (variants.some(({ member }) => !member) ? 1 : 0);
    if (keys > 1 && (product === 1 || product * arms <= MOST_ARMS)) {
      product *= arms;
      unions.push(...exclusiveChoice(typing, membersOf(site), variants));
    } else {
      members.push(
        ...memberProperties(typing, variants, arms > 1),
        ...nullKeys(typing, membersOf(site), variants),
      );
    }
  }
  return { members, unions };
}
