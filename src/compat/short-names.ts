import { basename } from 'node:path';
import { Names, type Declaration } from '../shape/type-names.js';
import type { Model } from '../narrow/types.js';

/** The message whose type is the union of all the others. */
export const NODE = 'Node';

/** A nested declaration goes by its own name alone, unless another has that name too. */
export class ShortNames extends Names {
  readonly #short = new Map<Declaration, string>();

  constructor(model: Model) {
    super(model);
    const all = [...model.messages.keys(), ...model.enums.keys()];
    for (const each of all) {
      const isOwn =
        this.isFree(each.name) && all.every((other) => other === each || other.name !== each.name);
      if (isOwn) this.#short.set(each, this.derive(each.name));
    }
  }

  override of(declaration: Declaration): string {
    return this.#short.get(declaration) ?? super.of(declaration);
  }
}

/** `A_Const` gives `aConst`, `SQLValueFunction` gives `sqlValueFunction`, and `CoerceViaIO` gives `coerceViaio`. */
export function builderName(messageName: string): string {
  return messageName
    .replaceAll('_', '')
    .replace(/[A-Z]+(?=[A-Z][a-z]|$)/g, (capitals) => capitals.toLowerCase())
    .replace(/^./, (first) => first.toLowerCase());
}

/** Whether an enum's first value is its own `…_UNDEFINED`, as `SET_OP_UNDEFINED` is for `SetOp`. */
export function isPlaceholder(enumName: string, valueName: string | undefined): boolean {
  return valueName === `${enumName.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toUpperCase()}_UNDEFINED`;
}

/** Replaces the whole dotted ending of a name, so `types.gen.ts` gives `types.ts`. */
export function withExtension(path: string, extension: string): string {
  const name = basename(path);
  return path.slice(0, path.lastIndexOf(name)) + name.replace(/(\.[^.]+)+$/, '') + extension;
}
