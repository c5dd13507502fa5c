/**
 * protobufjs knows the grammar of declarations, but it misreads some names and literals, refuses others and
 * keeps no places. So it is shown a masked file, where every name and number is the index of its token:
 *
 *     map<int32, a.B> __proto__ = 0X10 [deprecated = true];   becomes   map<string, _3> _5 = 7;
 *
 * What it would lose (labels, options, comments) is kept aside in a `Note` on the declared name.
 */
import { joinComments } from '../comment.js';
import type { FieldDeclaration, Place, Setting, TypeDeclaration } from '../declarations.js';
import { MAX_NESTING, utf8 } from '../language.js';
import { attachComments } from './comments.js';
import { type Cursor, unexpected } from './cursor.js';
import { extendHeader, type Header, startHeader } from './header.js';
import { readBracketedSettings, readSetting } from './settings.js';
import { placeOf, SyntaxFault, type Token } from './tokens.js';

export interface Note {
  readonly place: Place;
  readonly options: Setting[];
  comment: string;
  label?: FieldDeclaration['label'];
  visibility?: TypeDeclaration['visibility'];
  mapKey?: string;
  isGroup?: boolean;
  /** An `extend` block is masked as a message, or protobufjs would search for its target after each type. */
  isExtend?: boolean;
}

/** One token of the masked file. */
export interface Piece {
  readonly mask: string;
  readonly token: Token;
  /** The note of the statement that it is part of. */
  readonly note: Note;
}

export interface Masked {
  readonly header: Header;
  readonly options: readonly Setting[];
  /** In the order that protobufjs reads them. */
  readonly pieces: readonly Piece[];
  /** By the index in their masks. */
  readonly indexed: readonly Piece[];
}

/** The words that start a statement in each kind of block. Anywhere else they are ordinary names. */
const KEYWORDS = {
  file: ['message', 'enum', 'service', 'extend'],
  message: ['message', 'enum', 'oneof', 'extend', 'reserved', 'extensions'],
  enum: ['reserved'],
  oneof: [],
  extend: [],
  service: ['rpc'],
  rpc: [],
} as const;

type Block = keyof typeof KEYWORDS;

const LABELS = ['optional', 'required', 'repeated'] as const;
const VISIBILITIES = ['export', 'local'] as const;
/** The keywords inside an `rpc`, each with the token that it follows. */
const RPC_WORDS = new Map(Object.entries({ stream: '(', returns: ')' }));
const ENDINGS = new Set([';', '{', '}', '[', '']);

function oneOf<Word extends string>(words: readonly Word[], text: string): Word | undefined {
  return words.includes(text as Word) ? (text as Word) : undefined;
}

export function mask(cursor: Cursor): Masked {
  const header = startHeader(cursor);
  const options: Setting[] = [];
  const pieces: Piece[] = [];
  const indexed: Piece[] = [];
  let nesting = 0;

  function keep(token: Token, note: Note, text = token.text): void {
    pieces.push({ mask: text, token, note });
  }

  function hide(token: Token, note: Note, prefix: '_' | ''): void {
    const piece = { mask: `${prefix}${indexed.length}`, token, note };
    indexed.push(piece);
    pieces.push(piece);
  }

  /** Masks statements up to a `}` or the end. Returns the groups that this kind of block cannot hold. */
  function statements(block: Block, settings: Setting[]): Piece[] {
    const groups: Piece[][] = [];
    while (cursor.peek().text !== '}' && cursor.peek().kind !== 'end') {
      if (cursor.accept(';') || (block === 'file' && extendHeader(cursor, header))) continue;
      if (block !== 'extend' && cursor.peek(1).text !== '=' && cursor.accept('option')) {
        settings.push(readSetting(cursor));
        cursor.expect(';');
      } else if (block === 'file' || block === 'message') {
        for (const piece of statement(block)) pieces.push(piece);
      } else {
        groups.push(statement(block));
      }
    }
    return groups.flat();
  }

  /** Masks one statement. Returns the messages that its groups declare, for the nearest message or file. */
  function statement(block: Block): Piece[] {
    const { leading = '' } = attachComments(cursor.previous, cursor.peek());
    const note: Note = { place: placeOf(cursor.peek()), options: [], comment: leading };
    if (cursor.peek(2).kind === 'word' && /^(message|enum)$/.test(cursor.peek(1).text)) {
      note.visibility = VISIBILITIES.find((word) => cursor.accept(word));
    }
    const first = cursor.peek();
    const keyword = cursor.peek(1).text === '=' ? undefined : oneOf(KEYWORDS[block], first.text);

    if (keyword === 'reserved' || keyword === 'extensions') {
      ranges(note);
    } else if (keyword) {
      note.isExtend = keyword === 'extend';
      keep(cursor.take(), note, note.isExtend ? 'message' : keyword);
      words(note);
      if (keyword !== 'rpc' || cursor.peek().text === '{') return body(keyword, close('{', note), note);
    } else if (block === 'enum') {
      words(note);
    } else if (block === 'message' || block === 'oneof' || block === 'extend') {
      const groupName = field(block, note);
      if (groupName) return group(groupName, close('{', note), note);
    } else {
      throw unexpected(first, `one of ${[...KEYWORDS[block], 'option'].join(', ')}`);
    }
    keep(close(';', note), note);
    return [];
  }

  /** Takes the end of a declaration's head, and adds the comment that trails it to the one that leads. */
  function close(ending: ';' | '{', note: Note): Token {
    const token = cursor.expect(ending);
    note.comment = joinComments(note.comment, attachComments(token, cursor.peek()).trailing);
    return token;
  }

  function body(block: Block, opener: Token, note: Note): Piece[] {
    if (block === 'message' && ++nesting > MAX_NESTING) {
      throw new SyntaxFault(note.place, `messages are nested more than ${MAX_NESTING} deep`);
    }
    keep(opener, note);
    const groups = statements(block, note.options);
    keep(cursor.expect('}'), note);
    if (block === 'message') nesting--;
    return groups;
  }

  /** Masks a field up to its ending. If it is a group, returns its name. */
  function field(block: Block, note: Note): Token | undefined {
    note.label = oneOf(LABELS, cursor.peek().text);
    if (note.label) cursor.take();
    const first = cursor.peek();
    const second = cursor.peek(1);
    if (first.text === 'map' && second.text === '<') {
      if (block !== 'message') throw new SyntaxFault(first, `a map is not allowed inside "${block}"`);
      keep(cursor.take(), note);
      keep(cursor.take(), note);
      const key = cursor.dottedName();
      keep(key, note, 'string');
      note.mapKey = key.text;
    }
    note.isGroup = first.text === 'group' && second.kind === 'word';
    words(note);
    return note.isGroup ? second : undefined;
  }

  /** Ends a group's field, and masks its body as a message. That message gets the comment, as in protoc. */
  function group(name: Token, opener: Token, fieldNote: Note): Piece[] {
    const note: Note = { place: fieldNote.place, options: [], comment: fieldNote.comment };
    fieldNote.comment = '';
    keep(opener, fieldNote, ';');
    const start = pieces.length;
    keep(name, note, 'message');
    hide(name, note, '_');
    body('message', opener, note);
    return pieces.splice(start);
  }

  /** Masks the rest of a declaration's head. A number is the last thing in one, but for options. */
  function words(note: Note): void {
    for (let token = cursor.peek(); !ENDINGS.has(token.text); token = cursor.peek()) {
      const { kind, text } = token;
      if (kind === 'number' || text === '-') {
        hide(cursor.signed(), note, '');
        for (const setting of readBracketedSettings(cursor)) note.options.push(setting);
        return;
      }
      if (RPC_WORDS.has(text) && RPC_WORDS.get(text) === cursor.previous?.text) keep(cursor.take(), note);
      else if (kind === 'word' || text === '.') hide(cursor.dottedName(), note, '_');
      else if ('=,<>()'.includes(text)) keep(cursor.take(), note);
      else keep(cursor.take(), note, '?');
    }
  }

  /** Masks `reserved` or `extensions`. Names and `max` become numbers too, and are told apart by their tokens. */
  function ranges(note: Note): void {
    keep(cursor.take(), note);
    while (!ENDINGS.has(cursor.peek().text)) {
      const token = cursor.peek();
      if (token.kind === 'string') hide({ ...token, text: utf8(cursor.string()) }, note, '');
      else if (token.text === ',' || (token.text === 'to' && cursor.previous?.kind === 'number'))
        keep(cursor.take(), note);
      else hide(cursor.signed(), note, '');
    }
    readBracketedSettings(cursor);
  }

  statements('file', options);
  if (cursor.peek().kind !== 'end') throw new SyntaxFault(cursor.peek(), 'this "}" closes nothing');
  return { header, options, pieces, indexed };
}
