import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { isObject } from '../../../runtime/leaves.js';
import { lineAt } from '../../../support/json-fault.js';
import { grouped, quote } from '../../../support/words.js';
import { Fault } from '../../fault.js';
import {
  MAX_ALIASED_VALUES,
  MAX_DEPTH,
  MAX_MARKUP_BYTES,
  MORE_HEAP,
  tooDeep,
  tooLarge,
} from '../../limits.js';
import { newScale } from '../../weight.js';
import { compose, type Composed } from './compose.js';

export interface YamlMessage {
  readonly value: unknown;
  /** From 1 at the start of the text. */
  readonly line: number;
}

interface Size {
  values: number;
  bytes: number;
}

const ANCHOR_WEIGHT = 6;

/** The messages in YAML, as JSON would hold them: each document, or the items of one that is a list. */
export function* readYaml(text: string): Generator<YamlMessage> {
  let [offset, line] = [0, 1];
  const lineOf = (node: ParsedNode) => {
    line += lineAt(text.slice(offset, node.range[0]), Infinity) - 1;
    offset = node.range[0];
    return line;
  };
  const valueOf = converter(text);
  for (const { root, deferred } of compose(text)) {
    if (root === null || (isScalar(root) && root.source === '')) continue;
    for (const node of isSeq(root) ? root.items : [root])
      yield { value: valueOf(node, deferred), line: lineOf(node) };
  }
}

function converter(text: string): (node: ParsedNode, deferred: Composed['deferred']) => unknown {
  // An anchor is unfinished while we are inside it.
  const anchors = new Map<string, { value: unknown; size: Size; height: number } | 'unfinished'>();
  // Anchors outlive the item of a list that has them.
  const weighAnchors = newScale();
  const [seen, aliased] = [
    { values: 0, bytes: 0 },
    { values: 0, bytes: 0 },
  ];
  let deferred: Composed['deferred'];
  let openAnchors = 0;
  let deepest = 0;

  const fault = (node: ParsedNode, cause: string) => new Fault(cause, lineAt(text, node.range[0]));

  function reach(node: ParsedNode, depth: number) {
    if (depth > MAX_DEPTH) throw fault(node, tooDeep(MAX_DEPTH));
    deepest = Math.max(deepest, depth);
  }

  function* convert(node: ParsedNode | null, depth: number, inList = false): Recursion {
    if (node === null) return null;
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (target === undefined)
        throw fault(node, `invalid YAML: no anchor ${quote(node.source)} comes before this alias`);
      if (target === 'unfinished')
        throw fault(node, `the alias ${quote(node.source)} is inside its own anchor`);
      for (const total of [seen, aliased]) {
        total.values += target.size.values;
        total.bytes += target.size.bytes;
      }
      if (aliased.bytes > MAX_MARKUP_BYTES) {
        throw fault(node, `with its aliases, ${tooLarge(MAX_MARKUP_BYTES)} for YAML. ${MORE_HEAP}`);
      }
      if (aliased.values > MAX_ALIASED_VALUES) {
        throw fault(
          node,
          `the aliases expand to more than the limit of ${grouped(MAX_ALIASED_VALUES)} values`,
        );
      }
      reach(node, depth + target.height);
      return target.value;
    }
    if (node.anchor === undefined) return yield* contents(node, depth, inList);

    const [before, deepestBefore] = [{ ...seen }, deepest];
    anchors.set(node.anchor, 'unfinished');
    deepest = depth;
    openAnchors++;
    const value = yield* contents(node, depth, inList);
    openAnchors--;
    weighAnchors(ANCHOR_WEIGHT);
    const size = { values: seen.values - before.values, bytes: seen.bytes - before.bytes };
    anchors.set(node.anchor, { value, size, height: deepest - depth });
    deepest = Math.max(deepest, deepestBefore);
    return value;
  }

  function* contents(standIn: ParsedNode, depth: number, inList: boolean): Recursion {
    seen.values++;
    if (openAnchors > 0) weighAnchors(2);
    const isEmpty = isMap(standIn) && standIn.items.length === 0;
    const node = (isEmpty && deferred.get(standIn.range[0])) || standIn;
    if (isScalar(node)) {
      seen.bytes += node.source.length;
      return scalarValue(node);
    }
    // A list is no level of its own, as in the other formats, unless it is in another.
    const inner = isMap(node) || inList ? depth + 1 : depth;
    reach(node, inner);
    if (isMap(node)) return yield* mapping(node, inner);
    const items: unknown[] = [];
    if (isSeq(node)) for (const item of node.items) items.push(yield convert(item, inner, true));
    return items;
  }

  function* mapping(node: YAMLMap.Parsed, depth: number): Recursion {
    const merged = new Map<string, unknown>();
    const own = new Map<string, unknown>();
    for (const { key, value } of node.items) {
      if (isScalar(key) && key.type === 'PLAIN' && key.value === '<<') {
        for (const source of [yield convert(value, depth - 1)].flat()) {
          if (!isObject(source)) throw fault(key, 'invalid YAML: "<<" merges only mappings');
          for (const [name, item] of Object.entries(source)) if (!merged.has(name)) merged.set(name, item);
        }
        continue;
      }
      const name = (yield convert(key, depth)) as string | number | boolean | object | null;
      if (typeof name === 'object') throw fault(key, 'a key must be a string, a number or a boolean');
      if (own.has(String(name)))
        throw fault(key, `invalid YAML: the key ${quote(String(name))} is there twice`);
      own.set(String(name), yield convert(value, depth));
    }
    return Object.fromEntries([...merged, ...own]);
  }

  return (node, itsDeferred) => {
    deferred = itsDeferred;
    return unwind(convert(node, 0));
  };
}

/** A function that yields its recursive calls. Made directly, they would use up the stack short of the limit. */
type Recursion = Generator<Recursion, unknown, unknown>;

function unwind(first: Recursion): unknown {
  const calls = [first];
  let result: unknown;
  for (let call; (call = calls.at(-1));) {
    const step = call.next(result);
    if (step.done) {
      calls.pop();
      result = step.value;
    } else calls.push(step.value);
  }
  return result;
}

/** What a JSON number cannot hold becomes the string that ProtoJSON has for it. */
function scalarValue({ value, tag }: Scalar): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  return typeof value === 'string' && tag === 'tag:yaml.org,2002:binary' ? value.replace(/\s/g, '') : value;
}
