import { grouped } from '../support/words.js';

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
