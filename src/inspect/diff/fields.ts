import type { Literal, Property, Shape } from '../../shape/shape.js';
import { caseLabel } from '../../shape/reading.js';
import { JSON_KEY, PROTO_KEY } from '../spelling.js';
import { BOTH, LESS, MORE, resized, type Change } from './change.js';

export function presenceChanges(
  name: string,
  old: Property['presence'],
  now: Property['presence'],
): Change[] {
  if (old === now) return [];
  const breaks = old === 'optional' ? LESS : now === 'optional' ? MORE : BOTH;
  if (now === 'absent') return [{ kind: 'narrowed', name, detail: 'is now absent', breaks }];
  if (old === 'absent' && now === 'optional')
    return [{ kind: 'widened', name, detail: 'is no longer absent', breaks }];
  return [{ kind: now, name, detail: '', breaks }];
}

export function spellingChanges(name: string, old: readonly string[], now: readonly string[]): Change[] {
  const gained = now.filter((way) => !old.includes(way));
  const lost = old.filter((way) => !now.includes(way));
  if (gained.length + lost.length === 0) return [];
  const words = [
    ...(gained.length > 0 ? [`now takes ${gained.join(' and ')}`] : []),
    ...(lost.length > 0 ? [`no longer takes ${lost.join(' or ')}`] : []),
  ];
  // Without its key a property cannot be read either.
  const breaksReaders = gained.length > 0 || lost.includes(JSON_KEY) || lost.includes(PROTO_KEY);
  const breaks = lost.length === 0 ? MORE : breaksReaders ? BOTH : LESS;
  return [{ kind: 'spelling', name, detail: words.join(', and '), breaks }];
}

/** A length is a tuple's. A list has none. */
export function lengthChanges(name: string, old: number | undefined, now: number | undefined): Change[] {
  if (old === now) return [];
  const [was, is] = [old, now].map((length) => (length === undefined ? 'a list' : `a tuple of ${length}`));
  const detail = `from ${was} to ${is}`;
  return [
    ...(old === undefined ? [] : [resized('widened', name, detail)]),
    ...(now === undefined ? [] : [resized('narrowed', name, detail)]),
  ];
}

/** The values of an enum or a string that came and went. Those of a new spelling are the spelling's change. */
export function valueChanges(name: string, old: Shape, now: Shape): Change[] {
  if (old.kind !== 'literals' || now.kind !== 'literals') {
    const isListed = now.kind === 'literals';
    return [
      resized(isListed ? 'narrowed' : 'widened', name, isListed ? 'to the values seen' : 'to any string'),
    ];
  }
  if (!old.isListed && !now.isListed) return [];
  const isSpelledAlike = (value: Literal) =>
    [old, now].every(
      ({ type, spellings }) =>
        !type || spellings.some((each) => (each === 'number') === (typeof value === 'number')),
    );
  const [was = [], is = []] = [old, now].map(({ names = [], values, open }) => [
    ...[...names, ...values].filter(isSpelledAlike).map(caseLabel),
    ...(open ? ['any number'] : []),
  ]);
  const gained = is.filter((value) => !was.includes(value) && !(old.open && /^-?\d+$/.test(value)));
  const lost = was.filter((value) => !is.includes(value) && !(now.open && /^-?\d+$/.test(value)));
  return [
    ...(gained.length > 0 ? [{ ...resized('widened', name, ''), variants: gained }] : []),
    ...(lost.length > 0 ? [{ ...resized('narrowed', name, ''), variants: lost }] : []),
  ];
}
