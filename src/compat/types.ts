import * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import { typeStatements } from '../emit/outputs/types.js';
import { Typing } from '../emit/typing/typing.js';
import type { Leaf, Union } from '../shape/shape.js';
import type { Message } from '../schema/schema.js';
import { NODE } from './short-names.js';
import type { View } from './view.js';

export function typesOf(view: View): t.Statement[] {
  if (view.isNarrowed) return typeStatements(view, new NarrowedTyping(view));
  const typing = new PlainTyping(view);
  // pg-proto-parser has a `Node` even where the schema has none.
  const node = !view.node && view.names.isFree(NODE) ? [ast.exportType(NODE, typing.wrapper())] : [];
  return [...typeStatements(view, typing), ...node];
}

/** An arm of `Node` for each of these messages, keyed by its name. */
function armsFor(typing: Typing, messages: readonly Message[]): t.TSType[] {
  const { names, options } = typing.blueprint;
  return messages.map((message) => {
    const type = typing.message(message);
    return options.unions === 'bare' ? type : t.tsTypeLiteral([ast.property(names.of(message), type)]);
  });
}

/** pg-proto-parser's types, where they are not those of the JSON. */
class PlainTyping extends Typing {
  readonly #messages: readonly Message[];

  constructor(view: View) {
    // So a field has the enum itself as its type, even if that holds numbers.
    super({ ...view, options: { ...view.options, enums: 'union' } }, 'inside');
    this.#messages = view.messages.map(({ message }) => message);
  }

  override wrapper(): t.TSType {
    return ast.union(armsFor(this, this.#messages));
  }

  override noFields(): t.TSTypeElement[] {
    return [];
  }

  override inherited(): t.TSType[] {
    return [];
  }

  override leaf(value: Leaf): t.TSType {
    return value.leaf === 'bytes' ? ast.reference('Uint8Array') : super.leaf(value);
  }
}

/** Our own types, but `Node` still takes what every wrapped builder gives. */
class NarrowedTyping extends Typing {
  readonly #view: View;

  constructor(view: View) {
    super(view, 'inside');
    this.#view = view;
  }

  override wrapper(wrapper: Union): t.TSType {
    const { node, messages } = this.#view;
    const outsiders = messages
      .map(({ message }) => message)
      .filter((message) => wrapper.message === node && node.fields.every(({ type }) => type !== message));
    return ast.union([super.wrapper(wrapper), ...armsFor(this, outsiders)]);
  }
}
