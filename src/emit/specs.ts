import { isField } from '../profile/slots.js';
import type { CaseSpec, FieldSpec, MessageSpec, OneofSpec, PartSpec, SlotSpec } from '../runtime/specs.js';
import type { Literal, ObjectShape, Property, Shape, Union, Variant } from '../shape/shape.js';
import {
  holderLabel,
  isWide,
  itemOf,
  membersIn,
  propertiesIn,
  slotIn,
  tagKeys,
  tagValues,
  wholeOf,
} from '../shape/reading.js';
import type { Shapes } from '../shape/shapes.js';
import { propertySignature } from '../shape/signature.js';

/** The shapes as the runtime schema has them. */
export function messageSpecs(shapes: Shapes): MessageSpec[] {
  function slotSpec(slot: Shape): SlotSpec {
    if (isWide(slot)) return { unset: true };
    const union = shapes.resolve(slot) as Union;
    const { variants = [], unset, family } = union;
    const nameOf = (variant: Variant) =>
      'property' in variant ? (variant.property.keys[0] as string) : variant.name;
    const items = (union.of === 'wrapper' ? membersIn(union) : []).flatMap((member) => {
      const { shape } = member.property;
      return 'items' in shape && shape.items ? [[nameOf(member), heldSpec(shape)] as const] : [];
    });
    return {
      variants: variants.map(nameOf),
      unset,
      family,
      items: items.length > 0 ? (Object.fromEntries(items) as SlotSpec['items']) : undefined,
    };
  }

  /** The slot that a value is, or that the items of its container are. */
  function heldSpec(shape: Shape): SlotSpec | undefined {
    const slot = slotIn(shape);
    const list = propertiesIn(itemOf(shape))[0]?.shape;
    const isTuple = itemOf(shape).kind === 'object' && list?.kind === 'tuple';
    return slot && { ...slotSpec(slot), tuple: isTuple ? list.elements.map(slotSpec) : undefined };
  }

  function fieldSpec({ field, keys, presence, shape }: Property): FieldSpec {
    const { type } = field;
    const item = itemOf(shape);
    const isOmitted = item.kind === 'leaf' && item.leaf === 'unknown';
    const isHeld = item.kind === 'reference' && shapes.declarations.get(item.name)?.role === 'holder';
    return {
      name: keys[0] as string,
      protoName: field.name,
      number: field.number,
      kind: type.kind,
      type: type.kind === 'scalar' ? type.name : isOmitted ? type.fullName : shapes.names.of(type),
      cardinality: field.cardinality,
      optional: presence !== 'required',
      mapKey: field.mapKey,
      oneof: field.oneof?.name,
      slot: heldSpec(shape),
      heldAs: isHeld ? item.name : undefined,
      values: listedIn(item),
      keys:
        shape.kind === 'map'
          ? shape.keys?.map((each) => ({
              key: each.key,
              optional: !each.required,
              slot: heldSpec(each.shape),
              values: listedIn(each.shape),
            }))
          : undefined,
    };
  }

  function oneofSpecs({ oneofs }: ObjectShape): OneofSpec[] | undefined {
    return oneofs.length > 0
      ? oneofs.map((oneof) => ({ name: oneof.slot?.holder.name ?? '', slot: slotSpec(oneof) }))
      : undefined;
  }

  function partSpec(part: ObjectShape): PartSpec {
    const wider = propertiesIn(shapes.declarationOf(part.message).shape);
    const own = part.properties.filter(
      (each, at) => propertySignature(each) !== propertySignature(wider[at] as Property),
    );
    return {
      fields: own.filter(({ presence }) => presence !== 'absent').map(fieldSpec),
      absent: own.flatMap(({ presence, keys }) => (presence === 'absent' ? keys : [])),
      oneofs: oneofSpecs(part),
    };
  }

  function caseSpecs(shape: Shape | undefined): CaseSpec[] | undefined {
    if (shape?.kind !== 'cases') return undefined;
    return shape.arms.map((arm) => ({
      values: tagValues(shape.tag, arm)?.map((value) => value ?? null) ?? [],
      ...partSpec(arm),
    }));
  }

  const holders = [...shapes.declarations.values()].filter((each) => each.role === 'holder');
  return shapes.messages().map((declaration) => {
    const { name, role, message, shape } = declaration;
    const tag = role === 'plain' ? declaration.tag : undefined;
    const held = holders.filter((each) => each.message === message);
    return {
      name,
      fullName: message.fullName,
      isWrapper: role === 'wrapper',
      fields: propertiesIn(shape).map(fieldSpec),
      oneofs: role === 'plain' ? oneofSpecs(wholeOf(shape)) : undefined,
      tag: tag && (isField(tag.field) ? tagKeys(tag.field, shape)[0] : tag.field.name),
      cases: caseSpecs(tag?.cases === undefined ? shape : shapes.declarations.get(tag.cases)?.shape),
      holders:
        held.length > 0
          ? held.map((each) => ({
              name: each.name,
              holder: holderLabel(each.holder),
              ...partSpec(wholeOf(each.shape)),
              cases: caseSpecs(each.shape),
            }))
          : undefined,
    };
  });
}

function listedIn(shape: Shape): readonly Literal[] | undefined {
  return shape.kind === 'literals' && shape.isListed ? [...(shape.names ?? []), ...shape.values] : undefined;
}
