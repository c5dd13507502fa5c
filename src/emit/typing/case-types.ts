import * as t from '@babel/types';
import { isField } from '../../profile/slots.js';
import type { Field, Oneof } from '../../schema/schema.js';
import type { Cases, Literals, ObjectShape, Property } from '../../shape/shape.js';
import { propertiesIn, tagKeys, tagValues, wholeOf } from '../../shape/reading.js';
import type { Shapes } from '../../shape/shapes.js';
import { propertySignature, signature } from '../../shape/signature.js';
import * as ast from '../ast.js';
import { documented, withoutComments } from '../jsdoc.js';
import type { Scope } from './scope.js';
import type { Typing } from './typing.js';

const NO_CASE: Literals = { kind: 'literals', spellings: [], isListed: true, values: [], open: false };

/** `{ common } & Exclusive<arm | arm>`. A field's comment stands once, in the common part. */
export function casesType(typing: Typing, { arms, whole, tag }: Cases, isDocumented: boolean): t.TSType {
  const [first] = arms as [ObjectShape];
  const isAlike = (at: number) =>
    arms.every(
      ({ properties }) =>
        propertySignature(properties[at] as Property) === propertySignature(first.properties[at] as Property),
    );
  const members = first.properties.flatMap(({ field }, at) => (field.oneof ? at : []));
  const oneofsOf = ({ oneofs }: ObjectShape) => oneofs.map(signature).join();
  const areOneofsAlike = members.every(isAlike) && arms.every((arm) => oneofsOf(arm) === oneofsOf(first));
  const isEverThere = (at: number) => arms.some(({ properties }) => properties[at]?.presence !== 'absent');
  const isCommon = first.properties.map(({ field }, at) =>
    field.oneof && isEverThere(at) ? areOneofsAlike : isAlike(at),
  );

  const common = typing.parts({
    properties: first.properties.filter((_, at) => isCommon[at]),
    oneofs: areOneofsAlike ? first.oneofs : [],
  });
  const typed = new Set(
    [...first.properties.filter(({ field }) => !field.oneof), ...whole.oneofs.flatMap(propertiesIn)].map(
      ({ field }) => field,
    ),
  );
  // `unknown` adds nothing to an arm's type, and lends it the comment.
  const comments = whole.properties
    .filter(({ field }, at) => !isCommon[at] && typed.has(field))
    .map((property) => ({ ...property, presence: 'optional', nullable: false, shape: NO_CASE }) as const)
    .flatMap((property) => typing.properties(property, true, t.tsUnknownKeyword()))
    .filter(({ leadingComments }) => leadingComments);
  const types = arms.map(({ properties, oneofs }) => {
    const own = properties.filter((each, at) => !isCommon[at] && !typing.goesWithoutSaying(each));
    const parts = typing.parts({ properties: own, oneofs: areOneofsAlike ? [] : oneofs });
    const type = withoutComments(typing.joined(parts));
    // What is said of its cases stands in each arm, so that a narrowed tag shows just those.
    const ownTag = own.find(({ field }) => field === tag);
    const cases = ownTag && typing.blueprint.docs.ofCases(ownTag);
    const member = cases && parts.members.find((each) => ast.keyOf(each) === ownTag.keys[0]);
    if (member) member.leadingComments = documented(member, cases).leadingComments;
    return type;
  });
  const shared = isDocumented ? [...common.members, ...comments] : common.members.map(withoutComments);
  const union = arms.length > 1 ? typing.helper('Exclusive', ast.union(types)) : ast.union(types);
  return ast.intersection([
    ...(shared.length > 0 ? [t.tsTypeLiteral(shared)] : []),
    ...(isDocumented ? common.unions : common.unions.map(withoutComments)),
    union,
  ]);
}

export interface Tagged {
  readonly name: string;
  readonly tag: Field | Oneof;
  /** A field's key, or those of the members that a oneof allows. */
  readonly keys: readonly string[];
  /** The name of the type of its known cases, if the tag is an open string. */
  readonly known: string | undefined;
}

export function taggedIn(shapes: Shapes): Tagged[] {
  return shapes.messages().flatMap((each) => {
    if (each.role !== 'plain' || !each.tag) return [];
    const { name, shape, tag } = each;
    const keys = isField(tag.field)
      ? tagKeys(tag.field, shape)
      : (tagValues(tag.field, wholeOf(shape)) ?? []).filter((key) => typeof key === 'string');
    return { name, tag: tag.field, keys, known: tag.cases };
  });
}

/** `Case`, and the table that tells it each message's tag. `members` gives the type that tells a oneof's cases apart. */
export function declareCase(
  typing: Scope,
  members: (keys: t.TSType, oneof: Oneof) => t.TSType = (keys) => typing.runtime('Members', keys),
): t.Statement[] {
  const rows = taggedIn(typing.blueprint.shapes).map(({ name, tag, keys, known }) => {
    const union = ast.union(keys.map(ast.literal));
    return t.tsTupleType([
      typing.named(name),
      isField(tag) ? union : members(union, tag),
      known === undefined ? t.tsNeverKeyword() : typing.named(known),
    ]);
  });
  const [tags, m, v] = [typing.helperName('Tags'), 'Message', 'Value'];
  const of = (name: string, ...rest: string[]) =>
    typing.runtime(name, ...[tags, m, ...rest].map((each) => ast.reference(each)));
  return [
    documented(
      ast.exportType(
        typing.helperName('Case'),
        of('CaseOf', v),
        ast.typeParameters(m, t.tsTypeParameter(of('ValueOf'), null, v)),
      ),
      "A message under one value of its tag, as in `Case<Message, 'VALUE'>`.",
    ),
    documented(ast.exportType(tags, ast.union(rows)), "Each message's tag, for `Case`."),
  ];
}
