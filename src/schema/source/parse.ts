import { parse, type Root } from 'protobufjs';
import { causeOf } from '../../support/errors.js';
import { quote } from '../../support/words.js';
import { BUILD_A_SET, type FileDeclaration, refusal } from '../declarations.js';
import { Cursor, unexpected } from './cursor.js';
import { mask, type Masked } from './mask.js';
import { SyntaxFault, tokenize } from './tokens.js';
import { unmask } from './unmask.js';

const WAY_OUT = `If protoc or buf accepts this file, pass a descriptor set as the schema: ${BUILD_A_SET}`;

/** Reads the text of a `.proto` file. `name` is the path that imports it, and `path` names it in errors. */
export function parseSource(text: string, name: string, path: string): FileDeclaration {
  try {
    const masked = mask(new Cursor(tokenize(text)));
    return { name, path, ...masked.header, options: masked.options, ...unmask(parseMasked(masked), masked) };
  } catch (error) {
    throw error instanceof SyntaxFault ? refusal(path, error.place, `${error.message}.\n${WAY_OUT}`) : error;
  }
}

function parseMasked(masked: Masked): Root {
  // With one piece to a line, the line in an error is the piece. proto3 is the syntax that needs no labels.
  const text = `syntax = "proto3"; ${masked.pieces.map((piece) => piece.mask).join('\n')}`;
  try {
    return parse(text, { keepCase: true }).root;
  } catch (error) {
    throw translate(causeOf(error), masked) ?? error;
  }
}

const WANTED: Readonly<Record<string, string>> = { id: 'a number', token: 'a name', type: 'a type' };

/** Restates an error of protobufjs, such as `illegal name '12' (line 40)`, in terms of the real file. */
function translate(message: string, { pieces }: Masked): SyntaxFault | undefined {
  const [, what = '', found, expected, line] =
    /^illegal ([\w ]+) '(.*?)'(?:, '(.*)' expected)? \(line (\d+)\)$/.exec(message) ?? [];
  // It may have looked one piece ahead before it gave up.
  const nearby = pieces.slice(Math.max(0, Number(line) - 2), Number(line));
  const piece = nearby.findLast(({ mask }) => mask === found) ?? nearby.at(-1);
  return piece && unexpected(piece.token, expected ? quote(expected) : (WANTED[what] ?? 'a name'));
}
