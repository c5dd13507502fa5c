// Which shapes say more than the runtime's own types do. Only those are written out.
import type { Field } from '../schema/schema.js';
import { isWide, membersIn } from '../shape/reading.js';
import type { Property, Shape, Union } from '../shape/shape.js';
import type { Shapes } from '../shape/shapes.js';
import type { Target } from './target.js';

export class Narrower {
  readonly #names = new Set<string>();

  /** A type is narrower if one that it holds is, and types hold each other in circles. */
  constructor(
    { declarations }: Shapes,
    private readonly target: Target,
  ) {
    for (let before = -1; before < this.#names.size;) {
      before = this.#names.size;
      for (const { name, role, shape } of declarations.values()) {
        if (role === 'enum' || this.#names.has(name)) continue;
        if (role === 'wrapper' ? this.oneof(shape) : this.shape(shape)) this.#names.add(name);
      }
    }
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  shape(shape: Shape): boolean {
    switch (shape.kind) {
      case 'leaf':
        return false;
      case 'literals':
        return shape.isListed;
      case 'reference':
        return this.has(shape.name) || (shape.items !== undefined && !isWide(shape.items));
      case 'list':
        return this.shape(shape.item);
      case 'map':
        return this.shape(shape.item) || shape.keys !== undefined;
      case 'object':
        return (
          shape.properties.some((each) => !each.field.oneof && this.property(each)) ||
          shape.oneofs.some((each) => this.oneof(each))
        );
      case 'union':
        return shape.variants !== undefined;
      case 'tuple':
      case 'cases':
        return true;
    }
  }

  /** For a oneof, or a wrapper's own type. */
  oneof(union: Union): boolean {
    const members = membersIn(union);
    const isWhole = union.unset && members.length === allMembersOf(union).length;
    return !isWhole || members.some(({ property }) => this.shape(property.shape));
  }

  /** That a list or a number is there or not is for the guards alone. */
  property({ field, presence, shape }: Property): boolean {
    if (field.isExtension) return false;
    if (presence === 'optional') return this.shape(shape);
    const isSingle = field.cardinality === 'single';
    if (isSingle && this.target.unsetOf(field) === 'undefined') return true;
    if (presence === 'absent') return isSingle && shape.kind === 'literals';
    const losesZero = isSingle && shape.kind === 'literals' && !shape.open && field.presence === 'implicit';
    return losesZero || this.shape(shape);
  }
}

export function allMembersOf({ of, message, slot }: Union): readonly Field[] {
  return message.fields.filter(({ oneof }) => of !== 'oneof' || oneof === slot?.holder);
}
