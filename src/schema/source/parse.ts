import { BUILD_A_SET, type FileDeclaration, refusal } from '../declarations.js';
import { Cursor } from './cursor.js';
import { Statements } from './statements.js';
import { SyntaxFault, tokenize } from './tokens.js';

const WAY_OUT = `If protoc or buf accepts this file, pass a descriptor set as the schema: ${BUILD_A_SET}`;

/** Reads the text of a `.proto` file. `name` is the path that imports it, and `path` names it in errors. */
export function parseSource(text: string, name: string, path: string): FileDeclaration {
  try {
    return { name, path, ...new Statements(new Cursor(tokenize(text))).file() };
  } catch (error) {
    throw error instanceof SyntaxFault ? refusal(path, error.place, `${error.message}.\n${WAY_OUT}`) : error;
  }
}
