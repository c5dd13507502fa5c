// In the file a context is `[roots, instances, facts, splits]`, and a split is `[instances, parts]`.
// `facts` is null where the parts of a split add up to them, and `parts` is "many" past the limit.
import { isObject } from '../runtime/leaves.js';
import { quote, sortedByKey } from '../support/words.js';
import { BY_HOLDER, ContextSum, isPartition } from './context-tree.js';
import type { ContextNode, ContextTree, Split } from './context-tree.js';
import { increase } from './counts.js';
import { formatLines } from './layout.js';

const MANY = 'many';
// A holder, its parent's case, the message's own case, and a map's key.
const MOST_SPLITS = 4;

/** A context to a line. */
export function formatContexts(tree: ContextTree, indent: string): string {
  return formatLines(tree, indent, formatContext);
}

function formatContext(node: ContextNode, indent: string): string {
  const pairs = () => sortedByKey(node.facts).map(([key, count]) => `${JSON.stringify(key)}:${count}`);
  const facts = addends(node) ? 'null' : `{${pairs().join(',')}}`;
  const splits = node.splits.size === 0 ? '' : `, ${formatLines(node.splits, indent, formatSplit)}`;
  return `[${node.roots}, ${node.instances}, ${facts}${splits}]`;
}

function formatSplit({ instances, parts }: Split, indent: string): string {
  return `[${instances}, ${parts ? formatLines(parts, indent, formatContext) : `"${MANY}"`}]`;
}

/** The parts of a split that holds each instance once, if there is one. */
function addends({ splits, instances }: ContextNode): Iterable<ContextNode> | undefined {
  for (const [name, split] of splits) {
    if (split.parts && split.instances === instances && isPartition(name)) return split.parts.values();
  }
  return undefined;
}

export function contextsFromJson(json: unknown, damaged: (cause: string) => Error): ContextTree {
  let place = 'contexts';
  const fail = (cause: string): never => {
    throw damaged(`${cause} in ${quote(place)}`);
  };
  const entriesOf = (value: unknown) =>
    isObject(value) ? Object.entries(value) : fail('an object is missing');
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : fail('a list is missing'));
  const countOf = (value: unknown) =>
    typeof value === 'number' && Number.isSafeInteger(value) && value > 0 ? value : fail('a count is wrong');

  const read = (node: ContextSum, value: unknown, depth: number): ContextSum => {
    if (depth > MOST_SPLITS) fail('the contexts are nested too deeply');
    const [roots, instances, facts, splits = {}] = listOf(value);
    node.roots = countOf(roots);
    node.instances = countOf(instances);
    if (node.roots > node.instances) fail('a context has more roots than instances');
    for (const [name, each] of entriesOf(splits)) {
      const [count, parts] = listOf(each);
      const split = node.split(name);
      split.instances = countOf(count);
      if (parts === MANY && name !== BY_HOLDER) {
        split.parts = undefined;
        continue;
      }
      let sum = 0;
      for (const [key, part] of entriesOf(parts)) {
        sum += read(split.part(key) ?? fail('a tag has too many values'), part, depth + 1).instances;
      }
      const addsUp = split.instances <= node.instances && (sum === split.instances || !isPartition(name));
      if (!addsUp) fail(`the counts of ${quote(name)} do not add up`);
    }
    if (facts !== null) for (const [key, count] of entriesOf(facts)) node.facts.set(key, countOf(count));
    else {
      for (const part of addends(node) ?? fail('facts are missing')) {
        for (const [key, count] of part.facts) increase(node.facts, key, count);
      }
    }
    return node;
  };
  return new Map(
    entriesOf(json).map(([message, value]) => [(place = message), read(new ContextSum(), value, 0)]),
  );
}
