import * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import type { Blueprint } from '../emit/blueprint.js';
import type { Enum, Message, SchemaFile } from '../schema/schema.js';
import { remember } from '../support/remember.js';
import type { Source } from './base.js';
import type { Target } from './target.js';

/** All that the outputs of a target are made from. */
export interface Layer extends Blueprint {
  readonly target: Target;
  readonly sources: ReadonlyMap<SchemaFile, Source>;
}

/** What one file of ours uses of the generated code. Each module is imported as a namespace. */
export class Imports {
  readonly #namespaces = new Map<string, string>();

  constructor(private readonly layer: Layer) {}

  type(type: Message | Enum): t.TSTypeReference {
    return ast.reference(this.#qualified(type, this.layer.target.nameOf(type)));
  }

  /** `typeof`, as a member of an enum is no type under `erasable_syntax`. */
  member(type: Enum, value: string): t.TSType {
    const { target } = this.layer;
    return ast.typeOf(this.#qualified(type, `${target.nameOf(type)}.${target.memberOf(type, value)}`));
  }

  value(type: Message, name: string): t.Expression {
    return t.memberExpression(t.identifier(this.#namespaceOf(type.file)), t.identifier(name));
  }

  statements(importKind: 'type' | 'value'): t.Statement[] {
    return [...this.#namespaces].map(([source, name]) => ({
      ...ast.importTypesAs(name, source),
      importKind,
    }));
  }

  #qualified({ file }: Message | Enum, name: string): string {
    return `${this.#namespaceOf(file)}.${name}`;
  }

  #namespaceOf(file: SchemaFile): string {
    const { sources, names, options } = this.layer;
    const source = sources.get(file) as Source;
    const extension = options.importExtension === 'none' ? '' : (options.importExtension ?? '.js');
    const path =
      'package' in source ? source.package : source.module.replace(/^(?!\.\.\/)/, './') + extension;
    return remember(this.#namespaces, path, () => {
      const stem = 'package' in source ? 'wkt' : `${/([^/]*)\.proto$/.exec(file.name)?.[1] ?? ''}_pb`;
      let name = stem.replace(/\W|^(?=\d)/g, '_');
      while (!names.isFree(name) || [...this.#namespaces.values()].includes(name)) name += '_';
      return name;
    });
  }
}
