import { joinComments } from '../comment.js';
import {
  flag,
  type Declaration,
  type EnumDeclaration,
  type FieldDeclaration,
  type FileDeclaration,
  type MessageDeclaration,
  type MethodDeclaration,
  type Place,
  type ServiceDeclaration,
  type Setting,
  type TypeDeclaration,
} from '../declarations.js';
import { MAX_FIELD_NUMBER, MAX_INT32, MAX_NESTING } from '../language.js';
import { attachComments } from './comments.js';
import { type Cursor, unexpected } from './cursor.js';
import { checkLabel, pseudoOptions } from './field.js';
import { extendHeader, type Header, startHeader } from './header.js';
import { Ranges } from './ranges.js';
import { readBracketedSettings, readSetting } from './settings.js';
import { placeOf, SyntaxFault } from './tokens.js';

const LABELS = ['optional', 'required', 'repeated'] as const;
const VISIBILITIES = ['export', 'local'] as const;

/** A declaration that is still being read. */
interface Draft {
  name: string;
  comment: string;
  readonly place: Place;
  readonly options: Setting[];
}

/** The file or the message that nested declarations go to. */
interface OpenScope {
  readonly messages: MessageDeclaration[];
  readonly enums: EnumDeclaration[];
  readonly extensions: FieldDeclaration[];
}

/** The grammar of a `.proto` file. Each method reads one kind of statement. */
export class Statements {
  readonly #cursor: Cursor;
  readonly #header: Header;
  #nesting = 0;

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
    this.#header = startHeader(cursor);
  }

  file(): Omit<FileDeclaration, 'name' | 'path'> {
    const cursor = this.#cursor;
    const scope: OpenScope = { messages: [], enums: [], extensions: [] };
    const services: ServiceDeclaration[] = [];
    const options: Setting[] = [];
    this.#statements(options, (draft) => {
      if (extendHeader(cursor, this.#header) || this.#nested(draft, scope)) return;
      if (!this.#keyword('service'))
        throw unexpected(cursor.peek(), 'one of message, enum, service, extend, option');
      services.push(this.#service(draft));
    });
    if (cursor.peek().kind !== 'end') throw new SyntaxFault(cursor.peek(), 'this "}" closes nothing');
    return { ...this.#header, options, ...scope, services };
  }

  /** Reads up to a `}` or the end. Options go into `options`, and `read` takes every other statement. */
  #statements(options: Setting[] | undefined, read: (draft: Draft) => void): void {
    const cursor = this.#cursor;
    for (let first; (first = cursor.peek()).text !== '}' && first.kind !== 'end';) {
      if (cursor.accept(';')) continue;
      if (options && this.#keyword('option')) {
        options.push(readSetting(cursor));
        cursor.expect(';');
      } else {
        const { leading = '' } = attachComments(cursor.previous, first);
        read({ name: '', comment: leading, place: placeOf(first), options: [] });
      }
    }
  }

  #block(draft: Draft, read: (draft: Draft) => void, { takesOptions = true } = {}): void {
    this.#close('{', draft);
    this.#statements(takesOptions ? draft.options : undefined, read);
    this.#cursor.expect('}');
  }

  /** Takes the end of a declaration's head, and adds the comment that trails it to the one that leads. */
  #close(ending: ';' | '{', draft: Draft): void {
    const token = this.#cursor.expect(ending);
    draft.comment = joinComments(draft.comment, attachComments(token, this.#cursor.peek()).trailing);
  }

  /** No word is reserved: before `=` it is a name. */
  #keyword(word: string): boolean {
    return this.#cursor.peek(1).text !== '=' && this.#cursor.accept(word);
  }

  #named(draft: Draft): Draft {
    const token = this.#cursor.dottedName();
    if (token.text.includes('.')) throw unexpected(token, 'a name without dots');
    draft.name = token.text;
    return draft;
  }

  /** Reads a message, an enum or an `extend` block, if one is next. */
  #nested(draft: Draft, scope: OpenScope): boolean {
    const cursor = this.#cursor;
    const { text } = cursor.peek(1);
    // In `export message = 1`, the first word is a field's type.
    const mayHaveVisibility = (text === 'message' || text === 'enum') && cursor.peek(2).kind === 'word';
    const visibility = mayHaveVisibility ? VISIBILITIES.find((word) => cursor.accept(word)) : undefined;
    if (this.#keyword('message')) scope.messages.push(this.#message(this.#named(draft), visibility));
    else if (this.#keyword('enum')) scope.enums.push(this.#enum(this.#named(draft), visibility));
    else if (this.#keyword('extend')) {
      const extendee = cursor.dottedName().text;
      const read = (each: Draft) => scope.extensions.push(this.#field(each, scope, { extendee }));
      this.#block(draft, read, { takesOptions: false });
    } else return false;
    return true;
  }

  #message(draft: Draft, visibility?: TypeDeclaration['visibility']): MessageDeclaration {
    if (++this.#nesting > MAX_NESTING)
      throw new SyntaxFault(draft.place, `messages are nested more than ${MAX_NESTING} deep`);
    const scope: OpenScope = { messages: [], enums: [], extensions: [] };
    const fields: FieldDeclaration[] = [];
    const oneofs: Declaration[] = [];
    const reserved = new Ranges();
    const extensions = new Ranges();
    this.#block(draft, (inner) => {
      if (this.#nested(inner, scope) || this.#ranges('reserved', reserved)) return;
      if (this.#ranges('extensions', extensions)) return;
      if (this.#keyword('oneof')) {
        oneofs.push(this.#named(inner));
        this.#block(inner, (each) => fields.push(this.#field(each, scope, { oneof: inner.name })));
      } else fields.push(this.#field(inner, scope, {}));
    });
    this.#nesting--;
    if (flag(draft, 'map_entry'))
      throw new SyntaxFault(draft.place, 'map_entry cannot be set: write map<K, V>');
    const max = flag(draft, 'message_set_wire_format') ? MAX_INT32 - 1 : MAX_FIELD_NUMBER;
    const extensionRanges = extensions.upTo(max).ranges;
    return { ...draft, ...scope, visibility, fields, oneofs, reserved: reserved.upTo(max), extensionRanges };
  }

  /** A group also declares a message, which goes to `scope` and gets the comment, as in protoc. */
  #field(
    draft: Draft,
    scope: OpenScope,
    { oneof, extendee }: Pick<FieldDeclaration, 'oneof' | 'extendee'>,
  ): FieldDeclaration {
    const cursor = this.#cursor;
    const label = LABELS.find((word) => cursor.accept(word));
    const first = cursor.peek();
    const isGroup = first.text === 'group' && cursor.peek(1).kind === 'word';
    let mapKey: string | undefined;
    if (first.text === 'map' && cursor.peek(1).text === '<') {
      if (oneof || extendee)
        throw new SyntaxFault(first, `a map is not allowed inside "${oneof ? 'oneof' : 'extend'}"`);
      cursor.take();
      cursor.take();
      mapKey = cursor.dottedName('a type').text;
      cursor.expect(',');
    }
    const written = cursor.dottedName('a type').text;
    if (mapKey !== undefined) cursor.expect('>');
    const number = this.#numbered(draft);
    const { name, place } = draft;
    if (isGroup) scope.messages.push(this.#message({ ...draft, options: [] }));
    else this.#close(';', draft);

    const type = isGroup ? name : written;
    const { options, jsonName, defaultValue } = pseudoOptions(draft, type);
    const field = {
      name: isGroup ? name.toLowerCase() : name,
      comment: isGroup ? '' : draft.comment,
      place,
      options,
      number,
      label,
      type,
      mapKey,
      isGroup,
      oneof,
      extendee,
      jsonName,
      defaultValue,
    };
    checkLabel(field, this.#header.syntax);
    return field;
  }

  /** Reads `name = 1 [options]`, and gives the number. */
  #numbered(draft: Draft): number {
    this.#named(draft);
    this.#cursor.expect('=');
    const number = this.#cursor.integer();
    for (const setting of readBracketedSettings(this.#cursor)) draft.options.push(setting);
    return number;
  }

  #ranges(keyword: 'reserved' | 'extensions', ranges: Ranges): boolean {
    if (!this.#keyword(keyword)) return false;
    ranges.read(this.#cursor, keyword === 'reserved');
    this.#cursor.expect(';');
    return true;
  }

  #enum(draft: Draft, visibility: TypeDeclaration['visibility']): EnumDeclaration {
    const values: EnumDeclaration['values'][number][] = [];
    const reserved = new Ranges();
    this.#block(draft, (value) => {
      if (this.#ranges('reserved', reserved)) return;
      const number = this.#numbered(value);
      this.#close(';', value);
      values.push(Object.assign(value, { number }));
    });
    return { ...draft, visibility, values, reserved: reserved.upTo(MAX_INT32) };
  }

  #service(draft: Draft): ServiceDeclaration {
    const methods: MethodDeclaration[] = [];
    this.#block(this.#named(draft), (method) => {
      if (!this.#keyword('rpc')) throw unexpected(this.#cursor.peek(), 'one of rpc, option');
      methods.push(this.#method(this.#named(method)));
    });
    return { ...draft, methods };
  }

  #method(draft: Draft): MethodDeclaration {
    const cursor = this.#cursor;
    const parameter = () => {
      cursor.expect('(');
      const read = [cursor.accept('stream'), cursor.dottedName('a type').text] as const;
      cursor.expect(')');
      return read;
    };
    const [clientStreaming, input] = parameter();
    cursor.expect('returns');
    const [serverStreaming, output] = parameter();
    if (cursor.peek().text !== '{') this.#close(';', draft);
    else {
      this.#block(draft, () => {
        throw unexpected(cursor.peek(), '"option"');
      });
    }
    return { ...draft, input, output, clientStreaming, serverStreaming };
  }
}
