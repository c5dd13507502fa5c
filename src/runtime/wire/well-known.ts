import { formOf, isInCalendar, LEAF_WORDS, MOST_DURATION_SECONDS, secondsOf } from '../leaves.js';
import { describe } from '../paths.js';
import type { Tree } from './tree.js';

/** A well-known type that ProtoJSON writes as a string. */
interface StringForm {
  read(tree: Tree, json: unknown): void;
  write(tree: Tree): string;
}

const MOST_NANOS = 999_999_999;

const timestamp: StringForm = {
  read(tree, json) {
    const text = valid(tree, 'timestamp', json);
    setTime(tree, secondsOf(text), nanosOf(text));
  },
  write(tree) {
    const [seconds, nanos] = getTime(tree);
    if (!isInCalendar(seconds) || nanos < 0 || nanos > MOST_NANOS) {
      tree.fail(`${seconds} seconds and ${nanos} nanos are not a timestamp in the years 1 to 9999`);
    }
    return `${new Date(seconds * 1000).toISOString().slice(0, 19)}${fractionOf(nanos)}Z`;
  },
};

const duration: StringForm = {
  read(tree, json) {
    const text = valid(tree, 'duration', json);
    setTime(tree, parseInt(text, 10), (text.startsWith('-') ? -nanosOf(text) : nanosOf(text)) | 0);
  },
  write(tree) {
    const [seconds, nanos] = getTime(tree);
    if (Math.abs(seconds) > MOST_DURATION_SECONDS || Math.abs(nanos) > MOST_NANOS || seconds * nanos < 0) {
      tree.fail(`${seconds} seconds and ${nanos} nanos are not a duration of at most 10,000 years`);
    }
    return `${seconds < 0 || nanos < 0 ? '-' : ''}${Math.abs(seconds)}${fractionOf(Math.abs(nanos))}s`;
  },
};

const fieldMask: StringForm = {
  read(tree, json) {
    const text = valid(tree, 'fieldMask', json);
    for (const path of text === '' ? [] : text.split(',')) tree.add(tree.field(1), snakeCase(path));
  },
  write(tree) {
    const paths = (tree.values.get(tree.field(1)) ?? []) as string[];
    const spell = (path: string): string => {
      const camel = path.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
      const isOnePath = path !== '' && !path.includes(',');
      if (isOnePath && formOf('fieldMask', camel) && snakeCase(camel) === path) return camel;
      return tree.fail(`ProtoJSON cannot hold the field path ${describe(path)}`);
    };
    return paths.map(spell).join(',');
  },
};

export const STRING_FORMS: Readonly<Record<'Timestamp' | 'Duration' | 'FieldMask', StringForm>> = {
  Timestamp: timestamp,
  Duration: duration,
  FieldMask: fieldMask,
};

function valid(tree: Tree, leaf: 'timestamp' | 'duration' | 'fieldMask', json: unknown): string {
  return formOf(leaf, json) ? (json as string) : tree.fail(`${describe(json)} is not ${LEAF_WORDS[leaf]}`);
}

function getTime(tree: Tree): [seconds: number, nanos: number] {
  return [Number(tree.get(1)), Number(tree.get(2))];
}

function setTime(tree: Tree, seconds: number, nanos: number): void {
  tree.add(tree.field(1), BigInt(seconds));
  tree.add(tree.field(2), nanos);
}

function nanosOf(text: string): number {
  return Number((/\.(\d+)/.exec(text)?.[1] ?? '').padEnd(9, '0'));
}

/** Nothing, or a point and 3, 6 or 9 digits. */
function fractionOf(nanos: number): string {
  return nanos === 0 ? '' : `.${String(nanos).padStart(9, '0')}`.replace(/(000)+$/, '');
}

function snakeCase(path: string): string {
  return path.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
