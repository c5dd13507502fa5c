import { toJson } from '../../../runtime/wire/to-json.js';
import { type Tree, WireError } from '../../../runtime/wire/tree.js';
import { emptyType, type FieldType } from '../../../runtime/wire/types.js';
import type { Message, Schema } from '../../../schema/schema.js';
import { quote } from '../../../support/words.js';
import type { TextFormat } from '../../format.js';
import type { MessageEntry } from '../../corpus.js';
import { rootType } from '../../root-type.js';
import { isUnknownValue, UnknownLines } from '../../unknown-lines.js';
import { fieldNamed, textName } from './field-names.js';
import { textMessages } from './framer.js';
import { NAME, readScalar, skipScalar } from './scalars.js';
import { Scanner } from './scanner.js';
import { emptyTree } from '../../trees.js';

const UNKNOWN_MESSAGE = emptyType('an unknown message');
const CLOSERS = new Map([
  ['{', '}'],
  ['<', '>'],
]);

/** A message or a list that is being read. A list of an unknown field has no `field`. */
type Open =
  | { readonly tree: Tree; readonly closer: string }
  | { readonly tree: Tree; readonly field: FieldType | undefined; items: number };

export const format: TextFormat = {
  input: 'text',
  batchSize: 64 * 1024,
  framer: textMessages,
  decoder(setup) {
    const type = rootType(setup);
    return (text, origin) => [{ origin, type, ...readTextFormat(setup.schema, type, text) }];
  },
};

export function readTextFormat(
  schema: Schema,
  type: Message,
  text: string,
): Pick<MessageEntry, 'value' | 'findUnknown'> {
  const root = emptyTree(schema, type);
  const lines = new UnknownLines(text);
  new TextReader(schema, new Scanner(text), lines).read(root);
  const value = toJson(root);
  return { value, findUnknown: lines.finder(root, value) };
}

/** Our own, because that of protobufjs stops at an unknown field, misnames groups and gives no column. */
class TextReader {
  readonly #schema: Schema;
  readonly #scanner: Scanner;
  readonly #lines: UnknownLines;
  /** A stack of its own, so that depth costs none of the call stack. */
  readonly #open: Open[] = [];
  /** Where the field or the item that is being read starts. */
  #start = 0;

  constructor(schema: Schema, scanner: Scanner, lines: UnknownLines) {
    this.#schema = schema;
    this.#scanner = scanner;
    this.#lines = lines;
  }

  read(root: Tree): void {
    this.#open.push({ tree: root, closer: '' });
    try {
      for (let open; (open = this.#open.at(-1));) {
        if (this.#scanner.take('closer' in open ? open.closer : ']')) {
          this.#open.pop();
          this.#endValue();
        } else if ('closer' in open) {
          this.#field(open.tree, open.closer);
        } else {
          if (open.items++ > 0 && !this.#scanner.take(',')) this.#scanner.expected('"," or "]"');
          this.#start = this.#scanner.offset;
          this.#value(open.tree, open.field);
        }
      }
    } catch (error) {
      throw error instanceof WireError ? this.#scanner.fail(error.message, this.#start) : error;
    }
  }

  #field(tree: Tree, closer: string): void {
    const scanner = this.#scanner;
    this.#start = scanner.offset;
    const name = this.#name(closer);
    const hasColon = scanner.take(':');
    if (tree.type.wellKnown === 'Any' && name.includes('/')) return this.#payload(tree, name.slice(1, -1));

    const field = fieldNamed(tree.type, name);
    if (!field) this.#passOn(tree, name);
    const mayOmitColon = field ? field.kind === 'message' : ['{', '<', '['].includes(scanner.token);
    if (!hasColon && !mayOmitColon) scanner.expected('":"');
    if (!scanner.take('[')) return this.#value(tree, field);
    if (field?.repeated === false) tree.fail('the field takes one value, not a list', field);
    this.#open.push({ tree, field, items: 0 });
  }

  /** A name, a number, or an extension's name or a type URL with its brackets. */
  #name(closer: string): string {
    const scanner = this.#scanner;
    if (NAME.test(scanner.token) || /^[1-9]\d*$/.test(scanner.token)) return scanner.next();
    if (!scanner.take('[')) scanner.expected(closer ? `a field name or "${closer}"` : 'a field name');
    let name = '';
    while (/^[\w./~!$&()*+,;=%:-]/.test(scanner.token)) name += scanner.next();
    if (name === '') scanner.expected('the name of an extension or a type URL');
    return scanner.take(']') ? `[${name}]` : scanner.expected('"]"');
  }

  #payload(any: Tree, url: string): void {
    any.add(any.field(1), url);
    const type = any.payloadType();
    if (!type) this.#lines.note(any, { name: url.slice(url.lastIndexOf('/') + 1), offset: this.#start });
    this.#enter(type ? any.add(any.field(2), any.child(type)) : any.child(UNKNOWN_MESSAGE));
  }

  #value(tree: Tree, field: FieldType | undefined): void {
    if (field?.kind === 'message') return this.#enter(tree.add(field, tree.child(field.type, field)));
    if (field) {
      const value = tree.add(field, readScalar(this.#scanner, tree, field));
      if (isUnknownValue(field, value)) this.#lines.note(tree, { name: String(value), offset: this.#start });
    } else if (CLOSERS.has(this.#scanner.token)) return this.#enter(tree.child(UNKNOWN_MESSAGE));
    else skipScalar(this.#scanner);
    this.#endValue();
  }

  #enter(tree: Tree): void {
    const closer = CLOSERS.get(this.#scanner.token) ?? this.#scanner.expected('"{"');
    this.#scanner.next();
    this.#open.push({ tree, closer });
  }

  /** In a message, one separator may follow a value. */
  #endValue(): void {
    const open = this.#open.at(-1);
    if (open && 'closer' in open && !this.#scanner.take(',')) this.#scanner.take(';');
  }

  /** Notes an unknown field. A field's JSON name or number cannot be passed on, as it would not be unknown. */
  #passOn(tree: Tree, name: string): void {
    const { type } = tree;
    // The format's specification has a parser skip these, so that old files outlive a field.
    if (this.#schema.messages.get(type.name)?.reserved.names.includes(name)) return;
    const isNumber = /^\d/.test(name);
    const field = isNumber ? type.byNumber.get(Number(name)) : type.byKey.get(name);
    if (field) tree.fail(`the text format calls the field ${quote(name)} ${quote(textName(type, field))}`);
    const key = isNumber ? `#${name}` : name;
    tree.addUnknown(key);
    const known = () => Array.from(type.byNumber.values(), (each) => textName(type, each));
    this.#lines.note(tree, { name: key, offset: this.#start, known });
  }
}
