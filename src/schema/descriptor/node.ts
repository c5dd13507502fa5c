import { joinComments } from '../comment.js';
import type { Declaration, Place } from '../declarations.js';
import type { Target } from '../linking/context.js';
import type { Entry } from './entry.js';
import type { OptionReader } from './options.js';

/** An entry, and the way to it by field numbers and indexes. Source info is keyed by that. */
export interface Node {
  readonly entry: Entry;
  readonly route: string;
  readonly locations: ReadonlyMap<string, Entry>;
  readonly readOptions: OptionReader;
}

export function fileNode(entry: Entry, readOptions: OptionReader): Node {
  const locations = new Map<string, Entry>();
  for (const location of entry.child('sourceCodeInfo')?.children('location') ?? []) {
    locations.set(`/${location.integers('path').join('/')}/`, location);
  }
  return { entry, route: '/', locations, readOptions };
}

/** The items of a list, which has this key in JSON and this number in binary. */
export function nodesIn(parent: Node, key: string, number: number): Node[] {
  const { route, locations, readOptions } = parent;
  return parent.entry
    .children(key)
    .map((entry, index) => ({ entry, route: `${route}${number}/${index}/`, locations, readOptions }));
}

export function placeAt({ locations }: Node, route: string): Place | undefined {
  const [line, column] = locations.get(route)?.integers('span') ?? [];
  return line === undefined || column === undefined ? undefined : { line: line + 1, column: column + 1 };
}

/** The part that every declaration has. */
export function declaration(node: Node, target: Target): Declaration {
  const location = node.locations.get(node.route);
  const place = placeAt(node, node.route);
  return {
    name: node.entry.text('name') ?? '',
    comment: joinComments(location?.text('leadingComments'), location?.text('trailingComments')),
    place,
    options: node.readOptions(node.entry, target, place),
  };
}
