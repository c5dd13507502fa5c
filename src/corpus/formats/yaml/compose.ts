import { Composer, type CST, Lexer, type ParsedNode, Parser } from 'yaml';
import { causeOf } from '../../../support/errors.js';
import { lineAt } from '../../../support/json-fault.js';
import { printable } from '../../../support/words.js';
import { Fault } from '../../fault.js';
import { MAX_DEPTH, MAX_MARKUP_BYTES, MORE_HEAP, tooDeep, tooLarge } from '../../limits.js';
import { newScale } from '../../weight.js';

// The library composes by recursion, and runs out of stack before our limit. So it gets this many levels at a time.
const LEVELS_AT_ONCE = 100;

// A level is a mapping, which may be in a list. The document and a scalar are on the parser's stack too.
const DEEPEST_STACK = 2 * MAX_DEPTH + 3;

const LEXEME_WEIGHT = 4;

const UNDER_INDENTED =
  '. If the string goes on in the next line, that line must be indented further than its key';

export interface Composed {
  readonly root: ParsedNode | null;
  /** The deep collections, each by the offset of the empty one that stands in its place. */
  readonly deferred: ReadonlyMap<number, ParsedNode | null>;
}

/** Parses YAML into the library's nodes. A list at the top comes in parts. Throws a Fault at the first error. */
export function* compose(text: string): Generator<Composed> {
  for (const tokens of parse(text)) {
    const directives = tokens.filter(({ type }) => type === 'directive');
    const pieces = tokens.flatMap((token) => (token.type === 'document' ? detachDeep(token.value) : []));
    const deferred = new Map<number, ParsedNode | null>();
    for (const value of pieces) {
      const [root = null] = roots([...directives, documentOf(value)], text);
      deferred.set(value.offset, root);
    }
    for (const root of roots(tokens, text)) yield { root, deferred };
  }
}

function documentOf(value: CST.Token): CST.Document {
  const start: CST.SourceToken[] = [
    { type: 'doc-start', offset: 0, indent: 0, source: '---' },
    { type: 'newline', offset: 0, indent: 0, source: '\n' },
  ];
  return { type: 'document', offset: 0, start, value };
}

function* parse(text: string): Generator<CST.Token[]> {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  const fault = (cause: string) => new Fault(cause, lineAt(text, parser.offset));
  let [weigh, start] = [newScale(), 0];
  try {
    for (const lexeme of new Lexer().lex(text)) {
      tokens.push(...parser.next(lexeme));
      if (parser.stack.length > DEEPEST_STACK) throw fault(tooDeep(MAX_DEPTH));
      if (parser.offset - start > MAX_MARKUP_BYTES)
        throw fault(`${tooLarge(MAX_MARKUP_BYTES)} for YAML. ${MORE_HEAP}`);
      weigh(LEXEME_WEIGHT);
      const finished = takeFinishedItems(parser.stack[1]);
      if (!finished) continue;
      yield [...tokens.filter(({ type }) => type === 'directive'), documentOf(finished)];
      [weigh, start] = [newScale(), parser.offset];
    }
    tokens.push(...parser.end());
  } catch (error) {
    // The library closes blocks by recursion, which near our limit takes most of the stack.
    if (!causeOf(error).includes('call stack')) throw error;
    throw fault('the document is nested too deeply for the YAML parser');
  }
  yield tokens;
}

/** Takes from a list that is still being parsed all items but the last two, which the parser may look back at. */
function takeFinishedItems(list: CST.Token | undefined): CST.Token | undefined {
  if (!list || !('items' in list) || list.items.length < 3) return undefined;
  if (list.type === 'block-seq') return { ...list, items: list.items.splice(0, 1) };
  if (list.type !== 'flow-collection' || list.start.source !== '[') return undefined;
  const [item, next] = list.items as [CST.CollectionItem, CST.CollectionItem];
  const comma = next.start.findIndex(({ type }) => type === 'comma');
  if (comma === -1) return undefined;
  list.items.shift();
  next.start.splice(comma, 1);
  // Until the list ends, the parser holds each item as a key.
  const marks = [...item.start, ...(item.sep ?? [])];
  const isPair =
    item.value || marks.some(({ type }) => type === 'map-value-ind' || type === 'explicit-key-ind');
  const own = isPair || !item.key ? item : { start: item.start, value: item.key };
  return { ...list, items: [own], end: [{ ...list.start, type: 'flow-seq-end', source: ']' }] };
}

function* roots(tokens: readonly CST.Token[], text: string): Generator<ParsedNode | null> {
  // The core schema even under `%YAML 1.1`, where an enum value named NO would become false.
  const composer = new Composer({
    schema: 'core',
    resolveKnownTags: false,
    intAsBigInt: true,
    uniqueKeys: false,
    // Strictness measures a key from the end of the value before it, which a stand-in misplaces.
    strict: false,
  });
  for (const { contents, errors } of composer.compose(tokens)) {
    const [error] = errors;
    if (error) {
      const advice = error.message.startsWith('Missing closing') ? UNDER_INDENTED : '';
      const cause = `invalid YAML: ${printable(error.message.slice(0, 200))}${advice}`;
      throw new Fault(cause, lineAt(text, error.pos[0]));
    }
    yield contents;
  }
}

/** Replaces the collections at every so many levels by empty ones, and returns them. */
function detachDeep(root: CST.Token | undefined): CST.Token[] {
  const detached: CST.Token[] = [];
  const pending = [{ token: root, depth: 1 }];
  for (let next; (next = pending.pop());) {
    const { token, depth } = next;
    if (!token || !('items' in token)) continue;
    for (const item of token.items) {
      const { value } = item;
      if (!value || !('items' in value)) continue;
      pending.push({ token: value, depth: depth + 1 });
      if (depth % LEVELS_AT_ONCE !== 0) continue;
      detached.push(value);
      const { offset, indent } = value;
      item.value = {
        type: 'flow-collection',
        offset,
        indent,
        start: { type: 'flow-map-start', offset, indent, source: '{' },
        items: [],
        end: [{ type: 'flow-map-end', offset, indent, source: '}' }],
      };
    }
  }
  return detached;
}
