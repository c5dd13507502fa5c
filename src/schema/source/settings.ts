import type { Literal, Setting } from '../declarations.js';
import { MAX_OPTION_DEPTH } from '../language.js';
import { type Cursor, unexpected } from './cursor.js';
import { placeOf, SyntaxFault } from './tokens.js';

/** Reads `a.(b.c).d = value`. */
export function readSetting(cursor: Cursor, depth = 0): Setting {
  const place = placeOf(cursor.peek());
  checkDepth(cursor, depth);
  let name: string;
  if (cursor.accept('(')) {
    name = `[${cursor.dottedName().text}]`;
    cursor.expect(')');
  } else {
    name = cursor.word().text;
  }
  if (cursor.accept('.')) {
    return { name, place, value: { kind: 'message', settings: [readSetting(cursor, depth + 1)] } };
  }
  cursor.expect('=');
  return { name, place, value: readLiteral(cursor, depth) };
}

/** Reads `[a = 1, b = 2]`, if it is there. */
export function readBracketedSettings(cursor: Cursor): Setting[] {
  const settings: Setting[] = [];
  if (!cursor.accept('[')) return settings;
  do settings.push(readSetting(cursor));
  while (cursor.accept(','));
  cursor.expect(']');
  return settings;
}

/** Reads a value in protobuf's text format. */
function readLiteral(cursor: Cursor, depth: number): Literal {
  checkDepth(cursor, depth);
  if (cursor.peek().kind === 'string') return { kind: 'string', bytes: cursor.string() };
  if (cursor.accept('{')) return readMessage(cursor, '}', depth + 1);
  if (cursor.accept('<')) return readMessage(cursor, '>', depth + 1);
  if (cursor.accept('[')) return readList(cursor, depth + 1);
  return { kind: 'word', text: cursor.signed().text };
}

function readList(cursor: Cursor, depth: number): Literal {
  const items: Literal[] = [];
  while (!cursor.accept(']')) {
    if (items.length > 0) cursor.expect(',');
    items.push(readLiteral(cursor, depth));
  }
  return { kind: 'list', items };
}

function readMessage(cursor: Cursor, closer: string, depth: number): Literal {
  const settings: Setting[] = [];
  while (!cursor.accept(closer)) {
    const place = placeOf(cursor.peek());
    const name = cursor.accept('[') ? readBracketedName(cursor) : cursor.word().text;
    cursor.accept(':');
    settings.push({ name, place, value: readLiteral(cursor, depth) });
    if (!cursor.accept(',')) cursor.accept(';');
  }
  return { kind: 'message', settings };
}

/** An extension's name, or the type URL of an `Any`. */
function readBracketedName(cursor: Cursor): string {
  let name = '';
  while (!cursor.accept(']')) {
    const token = cursor.take();
    if (!/^[\w./-]+$/.test(token.text)) throw unexpected(token, '"]"');
    name += token.text;
  }
  return `[${name}]`;
}

function checkDepth(cursor: Cursor, depth: number): void {
  if (depth > MAX_OPTION_DEPTH) {
    throw new SyntaxFault(cursor.peek(), `this option is more than ${MAX_OPTION_DEPTH} levels deep`);
  }
}
