import * as t from '@babel/types';
import { slotOf, type FieldType, type MessageType, type SlotType, type Variant } from '../../narrow/model.js';
import type { FieldSpec, MessageSpec, SlotSpec } from '../../runtime/specs.js';
import type { Field } from '../../schema/model.js';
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

function messageSpecs({ model, names, aliases }: Blueprint): MessageSpec[] {
  const keyOf = (field: Field) =>
    model.messages.get(field.parent)?.fields.get(field)?.keys[0] ?? field.jsonName;
  const nameOf = ({ member, name }: Variant) => (member ? keyOf(member) : name);

  function slotSpec({ wide, family, variants }: SlotType): SlotSpec {
    if (wide) return { unset: true };
    const set = variants.filter(({ member, payload }) => member ?? payload);
    const items = set.flatMap((variant) =>
      variant.items ? [[nameOf(variant), slotSpec(variant.items)] as const] : [],
    );
    return {
      variants: set.map(nameOf),
      unset: set.length < variants.length,
      family: family && aliases.families.get(family),
      items: items.length > 0 ? Object.fromEntries(items) : undefined,
    };
  }

  function fieldSpec({ field, required, value }: FieldType): FieldSpec {
    const { type } = field;
    const slot = slotOf(value);
    return {
      name: keyOf(field),
      protoName: field.name,
      number: field.number,
      kind: type.kind,
      type: type.kind === 'scalar' ? type.name : value.kind === 'omitted' ? type.fullName : names.of(type),
      cardinality: field.cardinality,
      optional: !required,
      mapKey: field.mapKey,
      oneof: field.oneof?.name,
      slot: slot && slotSpec(slot),
    };
  }

  const messageSpec = ({ message, shape, fields, oneofs }: MessageType): MessageSpec => ({
    name: names.of(message),
    fullName: message.fullName,
    isWrapper: shape === 'wrapper',
    fields: [...fields.values()].map(fieldSpec),
    oneofs:
      oneofs.length > 0
        ? oneofs.map((slot) => ({ name: slot.site.holder.name, slot: slotSpec(slot) }))
        : undefined,
  });
  return [...model.messages.values()].map(messageSpec);
}
