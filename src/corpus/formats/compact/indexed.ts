import { describe } from '../../../runtime/paths.js';
import type { Tree } from '../../../runtime/wire/tree.js';
import { counted } from '../../../support/words.js';
import { compactFormat, compactWriter, type Layout } from './layout.js';

const OFFSET = 48;

/** `["13", "a", true]`: one character for each field that is present, then their values. */
export const INDEXED: Layout = {
  split(tree, json) {
    if (!Array.isArray(json)) return tree.fail(`expected an array, found ${describe(json)}`);
    const [index, ...values] = json as unknown[];
    if (typeof index !== 'string') {
      const found = json.length === 0 ? 'nothing' : describe(index);
      return tree.fail(`expected a string of field numbers as the first item, found ${found}`);
    }
    const characters = [...index];
    if (characters.length !== values.length) {
      const names = `the index ${describe(index)} names ${counted(characters.length, 'field')}`;
      tree.fail(`${names}, but is followed by ${counted(values.length, 'value')}`);
    }
    return characters.map((character, at) => [numberOf(tree, character), values[at]]);
  },
  join(tree, fields) {
    const index = fields.map(([number]) => characterOf(tree, number)).join('');
    return [index, ...fields.map(([, value]) => value)];
  },
};

export const format = compactFormat(INDEXED, 'of-arrays');
export const writer = compactWriter(INDEXED);

function numberOf(tree: Tree, character: string): number {
  const number = (character.codePointAt(0) ?? 0) - OFFSET;
  return number > 0 ? number : tree.fail(`${describe(character)} in the index stands for no field number`);
}

function characterOf(tree: Tree, number: number): string {
  const code = number + OFFSET;
  // Two surrogates side by side would be read as one character.
  if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
  return tree.fail(`the indexed form has no character for field number ${number}`, tree.field(number));
}
