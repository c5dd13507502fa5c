import { quote } from '../../support/words.js';
import type { FileDeclaration, ImportDeclaration } from '../declarations.js';
import { EDITIONS, utf8 } from '../language.js';
import { type Cursor, unexpected } from './cursor.js';
import { placeOf, SyntaxFault } from './tokens.js';

/** The statements about the file itself. */
export interface Header extends Pick<FileDeclaration, 'syntax' | 'edition'> {
  package: string;
  readonly imports: ImportDeclaration[];
}

const MODIFIERS = ['public', 'weak', 'option'] as const;

/** Reads the `syntax` or `edition` statement, if the file starts with one. */
export function startHeader(cursor: Cursor): Header {
  const header: Header = { syntax: 'proto2', package: '', imports: [] };
  const keyword = cursor.peek().text;
  if (keyword !== 'syntax' && keyword !== 'edition') return header;
  cursor.take();
  cursor.expect('=');
  const token = cursor.peek();
  const value = utf8(cursor.string());
  cursor.expect(';');

  if (keyword === 'edition' && EDITIONS.includes(value))
    return { ...header, syntax: 'editions', edition: value };
  if (keyword === 'syntax' && (value === 'proto2' || value === 'proto3')) return { ...header, syntax: value };
  const known = keyword === 'edition' ? EDITIONS : ['proto2', 'proto3'];
  throw new SyntaxFault(token, `the ${keyword} ${quote(value)} is not one of ${known.join(', ')}`);
}

/** Reads a `package` or `import` statement into the header, if one is next. */
export function extendHeader(cursor: Cursor, header: Header): boolean {
  const first = cursor.peek();
  if (cursor.accept('package')) {
    if (header.package !== '') throw new SyntaxFault(first, 'the file has a package already');
    if (cursor.peek().text === '.') throw unexpected(cursor.peek(), 'a name');
    header.package = cursor.dottedName().text;
  } else if (cursor.accept('import')) {
    const modifier = MODIFIERS.find((word) => cursor.accept(word));
    header.imports.push({ path: utf8(cursor.string()), modifier, place: placeOf(first) });
  } else {
    return false;
  }
  cursor.expect(';');
  return true;
}
