import * as t from '@babel/types';
import type { Enum, Message } from '../../schema/schema.js';
import type { Helper } from '../../shape/aliases.js';
import * as ast from '../ast.js';
import type { Blueprint } from '../blueprint.js';

/** The names that one file's types use, and so what that file must declare or import. */
export class Scope {
  readonly usedHelpers = new Set<Helper>();
  readonly usedEnums = new Set<Enum>();
  readonly modifiers: ast.Modifiers;
  readonly #isOutside: boolean;
  #usesTypes = false;

  /** Outside `types.ts`, names go through the namespaces `types` and `enums`. */
  constructor(
    readonly blueprint: Blueprint,
    place: 'inside' | 'outside',
  ) {
    this.modifiers = { readonly: blueprint.options.readonly };
    this.#isOutside = place === 'outside';
  }

  named(name: string, ...parameters: t.TSType[]): t.TSType {
    this.#usesTypes = true;
    return ast.reference(this.#isOutside ? `types.${name}` : name, ...parameters);
  }

  message(message: Message): t.TSType {
    const reference = this.blueprint.shapes.reference(message);
    return reference ? this.named(reference.name) : t.tsUnknownKeyword();
  }

  helper(helper: Helper, ...parameters: t.TSType[]): t.TSType {
    this.usedHelpers.add(helper);
    return this.named(this.helperName(helper), ...parameters);
  }

  helperName(helper: Helper): string {
    return this.blueprint.shapes.aliases.helpers.get(helper) ?? helper;
  }

  /** A type of `runtime/cases.ts`, which `types.ts` imports under `--strict`. */
  runtime(name: string, ...parameters: t.TSType[]): t.TSType {
    return ast.reference(`${this.helperName('cases')}.${name}`, ...parameters);
  }

  /** The names of an enum's values. In two of the styles the enum itself holds their numbers. */
  enumNames(type: Enum): t.TSType {
    const { names, options } = this.blueprint;
    const name = `${this.#isOutside ? 'enums.' : ''}${names.of(type)}`;
    this.usedEnums.add(type);
    return (options.enums ?? 'union') === 'union'
      ? ast.reference(name)
      : ast.operator('keyof', ast.typeOf(name));
  }

  /** The imports that a file outside `types.ts` needs for the types that it has written. */
  imports(specifier: (module: string) => string): t.Statement[] {
    const modules = [...(this.usedEnums.size > 0 ? ['enums'] : []), ...(this.#usesTypes ? ['types'] : [])];
    return modules.map((module) => ast.importTypesAs(module, specifier(module)));
  }
}
