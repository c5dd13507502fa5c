import { isObject } from '../runtime/leaves.js';
import { type Scalar, Tree } from '../runtime/wire/tree.js';
import type { FieldType } from '../runtime/wire/types.js';
import { remember } from '../support/remember.js';
import type { MessageEntry, WrittenName } from './corpus.js';

interface Note extends Pick<WrittenName, 'known'> {
  readonly name: string;
  readonly offset: number;
}

/** Where the names that the schema lacks stand in a text, for a format whose messages run over many lines. */
export class UnknownLines {
  readonly #notes = new Map<Tree, Note[]>();

  constructor(private readonly text: string) {}

  note(tree: Tree, note: Note): void {
    remember(this.#notes, tree, () => []).push(note);
  }

  /** `json` is what `root` was turned into. */
  finder(root: Tree, json: unknown): MessageEntry['findUnknown'] {
    if (this.#notes.size === 0) return undefined;
    const byParent = new Map<unknown, Map<string, Note>>();
    for (const [tree, parent] of counterparts(root, json)) {
      for (const note of this.#notes.get(tree) ?? []) {
        remember(
          remember(byParent, parent, () => new Map<string, Note>()),
          note.name,
          () => note,
        );
      }
    }
    const lineStarts = Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1);
    return (name, parent, step) => {
      // The type of an Any is reported from outside it.
      const inner = (parent as Record<string | number, unknown>)[step];
      const note = byParent.get(parent)?.get(name) ?? byParent.get(inner)?.get(name);
      return note && { line: countUpTo(lineStarts, note.offset) + 1, known: note.known };
    };
  }
}

export function isUnknownValue(field: FieldType, value: Scalar): value is string | number {
  if (field.kind !== 'enum') return false;
  return typeof value === 'number' ? field.type.closed && !field.type.names.has(value) : true;
}

/** Each tree with the objects and arrays that hold its values in the JSON. */
function* counterparts(root: Tree, json: unknown): Generator<[Tree, unknown]> {
  const pairs: [Tree, unknown][] = [[root, json]];
  for (const [tree, object] of pairs) {
    if (!isObject(object)) continue;
    yield [tree, object];
    for (const [field, values] of tree.values.entries()) {
      const held = object[field.key];
      if (Array.isArray(held)) yield [tree, held];
      for (const [at, child] of values.entries()) {
        if (!(child instanceof Tree)) break;
        if (tree.type.wellKnown === 'Any') pairs.push([child, child.type.wellKnown ? object.value : object]);
        else if (!child.type.isEntry) pairs.push([child, Array.isArray(held) ? held[at] : held]);
        else if (isObject(held)) {
          yield [child, held];
          const [key, value] = [child.get(1) as string | number, child.get(2)];
          if (value instanceof Tree) pairs.push([value, held[key]]);
        }
      }
    }
  }
}

function countUpTo(sorted: readonly number[], most: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? Infinity) <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}
