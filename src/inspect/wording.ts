import { grouped } from '../support/words.js';

const LONGEST_UNION = 200;

/** `62%`, `3.4%`, `<0.1%`. Nothing short of all is rounded up to `100%`. */
export function percent(share: number): string {
  if (share === 0 || share === 1) return `${share * 100}%`;
  if (share < 0.001) return '<0.1%';
  if (share > 0.99) return '>99%';
  return `${(share * 100).toFixed(share < 0.0995 ? 1 : 0)}%`;
}

/** `1 in 2,400`, to the two digits that an estimate can bear. */
export function odds(chance: number): string {
  return chance === 0 ? 'none' : `1 in ${grouped(Math.round(Number((1 / chance).toPrecision(2))))}`;
}

/** A long union's first arms, for where its variants are listed anyway. */
export function abridged(union: string): string {
  const end = union.indexOf(' | ', LONGEST_UNION);
  return end < 0 ? union : `${union.slice(0, end)} | …`;
}
