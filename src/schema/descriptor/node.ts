import { joinComments } from '../comment.js';
import type { Declaration, Place } from '../declarations.js';
import type { Target } from '../linking/surroundings.js';
import type { Descriptor } from './descriptor.js';
import type { OptionReader } from './options.js';

/** A descriptor, and the way to it by field numbers and indexes. Source info is keyed by that. */
export interface Node {
  readonly descriptor: Descriptor;
  readonly route: string;
  readonly locations: ReadonlyMap<string, Descriptor>;
  readonly readOptions: OptionReader;
}

export function fileNode(descriptor: Descriptor, readOptions: OptionReader): Node {
  const locations = new Map<string, Descriptor>();
  for (const location of descriptor.child('sourceCodeInfo')?.children('location') ?? []) {
    locations.set(`/${location.integers('path').join('/')}/`, location);
  }
  return { descriptor, route: '/', locations, readOptions };
}

/** The items of a list, which has this key in JSON and this number in binary. */
export function nodesIn(parent: Node, key: string, number: number): Node[] {
  const { route, locations, readOptions } = parent;
  return parent.descriptor.children(key).map((descriptor, index) => ({
    descriptor,
    route: `${route}${number}/${index}/`,
    locations,
    readOptions,
  }));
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
    name: node.descriptor.text('name') ?? '',
    comment: joinComments(location?.text('leadingComments'), location?.text('trailingComments')),
    place,
    options: node.readOptions(node.descriptor, target, place),
  };
}
