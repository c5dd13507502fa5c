import { isObject } from '../../../runtime/leaves.js';
import { describe } from '../../../runtime/paths.js';
import { compactFormat, compactWriter, type Layout } from './layout.js';

/** `{"1": "a", "3": true}` */
export const TAGMAP: Layout = {
  split(tree, json) {
    if (!isObject(json))
      return tree.fail(`expected an object keyed by field number, found ${describe(json)}`);
    return Object.entries(json).map(([key, value]) => {
      if (!/^[1-9]\d{0,8}$/.test(key)) tree.fail(`the key ${describe(key)} is not a field number`);
      return [Number(key), value];
    });
  },
  join: (_, fields) => Object.fromEntries(fields),
};

export const format = compactFormat(TAGMAP, 'always');
export const writer = compactWriter(TAGMAP);
