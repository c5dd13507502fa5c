import { grouped } from '../support/words.js';

const LONGEST_UNION = 200;

/** `62%`, `3.4%`, `<0.1%`. Nothing short of all is rounded up to `100%`. */
export function percent(share: number): string {
  if (share === 0 || share === 1) return `${share * 100}%`;
  if (share < 0.001) return '<0.1%';
  if (share > 0.99) return '>99%';
  return `${(share * 100).toFixed(share < 0.0995 ? 1 : 0)}%`;
}

/** `1 in 2,400`, to the two digits that an estimate can bear. So many values can show no chance below one of them. */
export function odds(chance: number, values: number, about = ''): string {
  if (chance === 0) return 'none';
  const among = Math.min(1 / chance, Math.max(values, 2));
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(among)) - 1);
  return among < 1 / chance
    ? `under 1 in ${grouped(Math.floor(among / unit) * unit)}`
    : `${about}1 in ${grouped(Math.round(among / unit) * unit)}`;
}

/** A long union's first arms, for where its variants are listed anyway. */
export function abridged(union: string): string {
  const end = union.indexOf(' | ', LONGEST_UNION);
  return end < 0 ? union : `${union.slice(0, end)} | …`;
}
