import { oncePer } from '../support/remember.js';
import type { Property, Shape, Variant } from './shape.js';

/** Equal for two shapes of the same place if they take the same values, whichever rule made them. */
export function signature(shape: Shape): string {
  switch (shape.kind) {
    case 'leaf':
      return shape.leaf;
    case 'literals':
      return JSON.stringify([shape.names?.length, shape.values, shape.open]);
    case 'reference':
      return shape.items ? `${shape.name}<${signature(shape.items)}>` : shape.name;
    case 'list':
      return `${signature(shape.item)}[]`;
    case 'tuple':
      return `[${shape.elements.map(signature).join()}]`;
    case 'map':
      return `{${[signature(shape.item), ...(shape.keys ?? []).map((each) => JSON.stringify([each.key, each.required, signature(each.shape)]))].join()}}`;
    case 'union':
      return `(${[shape.unset, ...(shape.variants ?? []).map(variantSignature)].join('|')})`;
    case 'object':
      return `{${[...shape.properties.map(propertySignature), ...shape.oneofs.map(signature)].join()}}`;
    case 'cases':
      return `(${shape.arms.map(signature).join('|')})`;
  }
}

export const propertySignature = oncePer(({ presence, shape }: Property): string =>
  presence === 'absent' ? 'absent' : `${presence} ${signature(shape)}`,
);

function variantSignature(variant: Variant): string {
  return 'isNarrowed' in variant && variant.isNarrowed
    ? `${variant.name}:${signature(variant.property.shape)}`
    : variant.name;
}
