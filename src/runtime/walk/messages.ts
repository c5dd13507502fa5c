import { isObject } from '../leaves.js';
import { own } from '../own.js';
import { payloadName } from '../variants.js';
import { layoutOf, type Layout } from './layout.js';
import { Place, placesOf, type Dictionary } from './place.js';
import type { FoundMessage, Visit } from './visit.js';

/** The schema's type of a place. A root may be named by a family or a slot. */
export function wideName(layout: Layout, { typeName, owner }: Place): string {
  return owner ? typeName : (layoutOf(layout, typeName).narrows ?? typeName);
}

/** Like a profile, the walk takes a well-known type for a message only where an `Any` names it. */
export function messageIn(layout: Layout, place: Place): FoundMessage | undefined {
  const { value } = place;
  if (!isObject(value)) return undefined;
  const declared = wideName(layout, place);
  const { kind } = layoutOf(layout, declared);
  if (kind === 'leaf') return undefined;
  if (kind !== 'any') return { typeName: declared, node: value, isWrapper: kind === 'wrapper' };
  const url = value['@type'];
  const payload = typeof url === 'string' ? payloadName(url) : '';
  const typeName = own(layout.payloads, payload);
  if (typeName === undefined) return undefined;
  const held = layoutOf(layout, typeName).kind;
  const isWellKnown = held === 'any' || held === 'leaf';
  const node = isWellKnown || (held === 'empty' && 'value' in value) ? value['value'] : value;
  return isWellKnown || isObject(node)
    ? { typeName, node, isWrapper: held === 'wrapper', payload }
    : undefined;
}

export function placesIn(layout: Layout, visit: Visit): Place[] {
  const { node, typeName } = visit;
  const { kind, fields } = layoutOf(layout, typeName);
  if (kind === 'any') return [new Place(node, typeName, visit)];
  const places: Place[] = [];
  for (const field of fields ? Object.keys(node as Dictionary) : []) {
    const type = own(fields, field);
    const value = (node as Dictionary)[field];
    if (type === undefined || typeof value !== 'object' || value === null) continue;
    if (!type.endsWith('[]') && !type.endsWith('{}')) places.push(new Place(value, type, visit, field));
    else if (Array.isArray(value)) {
      for (const place of placesOf(value, type.slice(0, -2), visit, field)) places.push(place);
    } else {
      for (const [key, held] of Object.entries(value)) {
        places.push(new Place(held, type.slice(0, -2), visit, field, key));
      }
    }
  }
  return places;
}
