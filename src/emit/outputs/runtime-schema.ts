import * as t from '@babel/types';
import type { FieldSpec, MessageSpec, SlotSpec } from '../../runtime/specs.js';
import type { Property, Shape, Union, Variant } from '../../shape/model.js';
import { isWide, itemOf, membersIn, propertiesIn, slotIn } from '../../shape/reading.js';
import * as ast from '../ast.js';
import { inDataFormat, type Blueprint, type Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';

const SPECS = ['FieldSpec', 'MessageSpec', 'OneofSpec', 'SlotSpec'];

export const runtimeSchema: Output = {
  runtime: ['specs'],
  emit(blueprint) {
    const specs = messageSpecs(blueprint);
    const source = blueprint.specifier('internal/specs');
    const list = ast.list(ast.reference('MessageSpec'), { readonly: true });
    const exported = SPECS.map((name) => t.exportSpecifier(t.identifier(name), t.identifier(name)));
    return inDataFormat(blueprint, 'runtime-schema', { runtimeSchema: specs }, () => [
      ...ast.importNames(
        SPECS.map((name) => `type ${name}`),
        source,
      ),
      { ...t.exportNamedDeclaration(null, exported), exportKind: 'type' },
      documented(
        ast.exportConst('runtimeSchema', ast.data(specs, 3), list),
        "The messages and their fields, with each slot's variants.",
      ),
    ]);
  },
};

function messageSpecs({ shapes, names }: Blueprint): MessageSpec[] {
  function slotSpec(slot: Shape): SlotSpec {
    if (isWide(slot)) return { unset: true };
    const union = shapes.resolve(slot) as Union;
    const { variants = [], unset, family } = union;
    const nameOf = (variant: Variant) =>
      'property' in variant ? (variant.property.keys[0] as string) : variant.name;
    const items = (union.of === 'wrapper' ? membersIn(union) : []).flatMap((member) => {
      const { shape } = member.property;
      return shape.kind === 'reference' && shape.items
        ? [[nameOf(member), slotSpec(shape.items)] as const]
        : [];
    });

    return {
      variants: variants.map(nameOf),
      unset,
      family,
      items: items.length > 0 ? Object.fromEntries(items) : undefined,
    };
  }

  function fieldSpec({ field, keys, presence, shape }: Property): FieldSpec {
    const { type } = field;
    const [item, slot] = [itemOf(shape), slotIn(shape)];
    const isOmitted = item.kind === 'leaf' && item.leaf === 'unknown';
    return {
      name: keys[0] as string,
      protoName: field.name,
      number: field.number,
      kind: type.kind,
      type: type.kind === 'scalar' ? type.name : isOmitted ? type.fullName : names.of(type),
      cardinality: field.cardinality,
      optional: presence !== 'required',
      mapKey: field.mapKey,
      oneof: field.oneof?.name,
      slot: slot && slotSpec(slot),
    };
  }

  return shapes.messages().map(({ name, role, message, shape }) => {
    const oneofs = shape.kind === 'object' ? shape.oneofs : [];
    return {
      name,
      fullName: message.fullName,
      isWrapper: role === 'wrapper',
      fields: propertiesIn(shape).map(fieldSpec),
      oneofs:
        oneofs.length > 0
          ? oneofs.map((oneof) => ({ name: oneof.slot?.holder.name ?? '', slot: slotSpec(oneof) }))
          : undefined,
    };
  });
}
