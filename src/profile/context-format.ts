// In the file a context is `[roots, instances, facts, splits]`, and a split is `[instances, parts]`. To keep it short:
// - Facts whose count is that of the instances stand together under "*". There, "=" is a case's own
//   two: that it has its enum tag, and with its value.
// - `facts` is null if the parts of a split add up to them.
// - `parts` is only a key if that one part has every instance, and "many" past the limit of values.
import { isObject } from '../runtime/leaves.js';
import { remember } from '../support/remember.js';
import { quote, sortedByKey } from '../support/words.js';
import { BY_HOLDER, ContextSum, isFiner, isPartition, ownFacts } from './context-tree.js';
import type { ContextNode, ContextTree, Split } from './context-tree.js';
import { addAll } from './counts.js';
import { formatLines } from './layout.js';

const MANY = 'many';
const EACH = '*';
const OWN = '=';
// Contexts lie up to eight levels deep.
const STEP = ' ';
// A holder, its parent's case, the message's own case, and a map's key.
const MOST_SPLITS = 4;

/** A context to a line. */
export function formatContexts(tree: ContextTree, indent: string): string {
  return formatLines(tree, indent, (node, inner) => formatContext(node, inner));
}

/** `own` is missing for a whole message. */
function formatContext(node: ContextNode, indent: string, own?: readonly string[]): string {
  const formatSplit = (split: Split, inner: string, name: string) => {
    const { instances, parts } = split;
    if (!parts) return `[${instances}, "${MANY}"]`;
    // A message's own splits are not those of its parts: it has more tags, and its keys have facts.
    const isOnlyKey = own !== undefined && parts.size === 1 && isWhole(node, name, split);
    const text = isOnlyKey
      ? JSON.stringify(parts.keys().next().value)
      : formatLines(
          parts,
          inner,
          (part, deeper, key) => formatContext(part, deeper, ownFacts(name, key)),
          STEP,
        );
    return `[${instances}, ${text}]`;
  };
  const facts = addends(node, 2) ? 'null' : formatFacts(node, own ?? []);
  const splits = node.splits.size === 0 ? '' : `, ${formatLines(node.splits, indent, formatSplit, STEP)}`;
  return `[${node.roots}, ${node.instances}, ${facts}${splits}]`;
}

function formatFacts({ facts, instances }: ContextNode, own: readonly string[]): string {
  const pairs: string[] = [];
  let ofEach: string[] = [];
  for (const key of [...facts.keys()].sort()) {
    const count = facts.get(key);
    if (count === instances) ofEach.push(key);
    else pairs.push(`${JSON.stringify(key)}:${count}`);
  }
  if (own.length > 0 && own.every((key) => ofEach.includes(key))) {
    ofEach = [OWN, ...ofEach.filter((key) => !own.includes(key))];
  }
  if (ofEach.length > 0) pairs.unshift(`"${EACH}":${JSON.stringify(ofEach.join(' '))}`);
  return `{${pairs.join(',')}}`;
}

/** Whether a split's parts hold each of the context's instances once. */
function isWhole(node: ContextNode, name: string, split: Split): boolean {
  return split.instances === node.instances && isPartition(name);
}

/** At least so many parts that add up to the context, if it has such. */
function addends(node: ContextNode, fewest: number): Iterable<ContextNode> | undefined {
  for (const [name, split] of node.splits) {
    if (split.parts && split.parts.size >= fewest && isWhole(node, name, split)) return split.parts.values();
  }
  return undefined;
}

export function contextsFromJson(json: unknown, damaged: (cause: string) => Error): ContextTree {
  const tree = new Map<string, ContextSum>();
  for (const [message, value] of isObject(json) ? Object.entries(json) : []) {
    const fail = (cause: string): never => {
      throw damaged(`${cause} in ${quote(message)}`);
    };
    tree.set(message, new Reader(fail).context(new ContextSum(), value));
  }
  return tree;
}

/** Makes the one part of a split, which has all that its context has. */
function copyInto(node: ContextSum, name: string, key: string): void {
  const { roots, instances, facts } = node;
  const splits = new Map([...node.splits].filter(([other]) => isFiner(other, name)));
  node.split(name).part(key)?.add({ roots, instances, facts, splits });
}

class Reader {
  /** The same few lists of facts recur, and are split once. */
  readonly #words = new Map<string, readonly string[]>();

  constructor(private readonly fail: (cause: string) => never) {}

  /** `name` and `key` are those of the split and the part that it is, if any. */
  context(node: ContextSum, json: unknown, depth = 0, name = '', key = ''): ContextSum {
    if (depth > MOST_SPLITS) this.fail('the contexts are nested too deeply');
    const [roots, instances, facts, splits] = this.#list(json);
    node.roots = this.#count(roots);
    node.instances = this.#count(instances);
    if (node.roots > node.instances) this.fail('a context has more roots than instances');
    const onlyKeys = splits === undefined ? undefined : this.#splits(node, this.#object(splits), depth);
    if (facts !== null) this.#facts(node, this.#object(facts ?? {}), name, key);
    else
      for (const part of addends(node, 1) ?? this.fail('facts are missing')) addAll(node.facts, part.facts);

    // Names sort the parent's tags last, and those parts copy the splits by the message's own.
    if (onlyKeys) for (const [split, only] of sortedByKey(onlyKeys)) copyInto(node, split, only);
    return node;
  }

  #facts({ facts, instances }: ContextSum, json: Record<string, unknown>, name: string, part: string): void {
    for (const key of Object.keys(json)) {
      if (key !== EACH) facts.set(key, this.#count(json[key]));
      else {
        const text = String(json[key]);
        for (const each of remember(this.#words, text, () => text.split(' '))) {
          if (each !== OWN) facts.set(each, instances);
          else for (const own of ownFacts(name, part)) facts.set(own, instances);
        }
      }
    }
  }

  /** Gives the splits that are written as only a key, whose one part is still to be made. */
  #splits(node: ContextSum, json: Record<string, unknown>, depth: number): Map<string, string> | undefined {
    let onlyKeys: Map<string, string> | undefined;
    for (const name of Object.keys(json)) {
      const [count, parts] = this.#list(json[name]);
      const split = node.split(name);
      split.instances = this.#count(count);
      if (parts === MANY && name !== BY_HOLDER) split.parts = undefined;
      else if (typeof parts === 'string' && isWhole(node, name, split))
        (onlyKeys ??= new Map()).set(name, parts);
      else this.#parts(node, name, this.#object(parts), depth);
    }
    return onlyKeys;
  }

  #parts(node: ContextSum, name: string, json: Record<string, unknown>, depth: number): void {
    const split = node.split(name);
    let sum = 0;
    for (const key of Object.keys(json)) {
      const part = split.part(key) ?? this.fail('a tag has too many values');
      sum += this.context(part, json[key], depth + 1, name, key).instances;
    }
    const addsUp = split.instances <= node.instances && (sum === split.instances || !isPartition(name));
    if (!addsUp) this.fail(`the counts of ${quote(name)} do not add up`);
  }

  #object(json: unknown): Record<string, unknown> {
    return isObject(json) ? json : this.fail('an object is missing');
  }

  #list(json: unknown): unknown[] {
    return Array.isArray(json) ? json : this.fail('a list is missing');
  }

  #count(json: unknown): number {
    return typeof json === 'number' && Number.isSafeInteger(json) && json > 0
      ? json
      : this.fail('a count is wrong');
  }
}
