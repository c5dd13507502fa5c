import { describe } from '../paths.js';
import type { Tree } from './tree.js';

/** A well-known type that ProtoJSON writes as a string. */
interface StringForm {
  read(tree: Tree, text: string): void;
  write(tree: Tree): string;
}

// The years 1 to 9999, and 10,000 years.
const FIRST_SECOND = -62_135_596_800;
const LAST_SECOND = 253_402_300_799;
const LONGEST_DURATION = 315_576_000_000;
const MOST_NANOS = 999_999_999;

const TIMESTAMP = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$/;
const DURATION = /^(-?)(\d+)(?:\.(\d{1,9}))?s$/;
const CAMEL_PATH = /^[A-Za-z\d.*]+$/;

const timestamp: StringForm = {
  read(tree, text) {
    const [, local = '', fraction = '', zone = ''] = TIMESTAMP.exec(text) ?? [];
    const seconds = Date.parse(local + zone) / 1000;
    // Date.parse takes February 30 for a day in March.
    const valid = inCalendar(seconds) && new Date(`${local}Z`).toISOString().startsWith(local);
    if (!valid) tree.fail(`${describe(text)} is not a timestamp such as "2024-01-31T12:00:00Z"`);
    setTime(tree, seconds, nanosOf(fraction));
  },
  write(tree) {
    const [seconds, nanos] = getTime(tree);
    if (!inCalendar(seconds) || nanos < 0 || nanos > MOST_NANOS) {
      tree.fail(`${seconds} seconds and ${nanos} nanos are not a timestamp in the years 1 to 9999`);
    }
    return `${new Date(seconds * 1000).toISOString().slice(0, 19)}${fractionOf(nanos)}Z`;
  },
};

const duration: StringForm = {
  read(tree, text) {
    const [, minus, whole, fraction = ''] = DURATION.exec(text) ?? [];
    const sign = minus ? -1 : 1;
    if (whole === undefined || Number(whole) > LONGEST_DURATION) {
      tree.fail(`${describe(text)} is not a duration such as "1.5s", of at most 10,000 years`);
    }
    setTime(tree, sign * Number(whole), (sign * nanosOf(fraction)) | 0);
  },
  write(tree) {
    const [seconds, nanos] = getTime(tree);
    if (Math.abs(seconds) > LONGEST_DURATION || Math.abs(nanos) > MOST_NANOS || seconds * nanos < 0) {
      tree.fail(`${seconds} seconds and ${nanos} nanos are not a duration of at most 10,000 years`);
    }
    return `${seconds < 0 || nanos < 0 ? '-' : ''}${Math.abs(seconds)}${fractionOf(Math.abs(nanos))}s`;
  },
};

const fieldMask: StringForm = {
  read(tree, text) {
    for (const path of text === '' ? [] : text.split(',')) {
      if (!CAMEL_PATH.test(path)) tree.fail(`${describe(path)} is not a field path in camelCase`);
      tree.add(tree.field(1), snakeCase(path));
    }
  },
  write(tree) {
    const paths = (tree.values.get(tree.field(1)) ?? []) as string[];
    const spell = (path: string): string => {
      const camel = path.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
      if (CAMEL_PATH.test(camel) && snakeCase(camel) === path) return camel;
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

function inCalendar(seconds: number): boolean {
  return seconds >= FIRST_SECOND && seconds <= LAST_SECOND;
}

function getTime(tree: Tree): [seconds: number, nanos: number] {
  return [Number(tree.get(1)), Number(tree.get(2))];
}

function setTime(tree: Tree, seconds: number, nanos: number): void {
  tree.add(tree.field(1), BigInt(seconds));
  tree.add(tree.field(2), nanos);
}

function nanosOf(fraction: string): number {
  return Number(fraction.padEnd(9, '0'));
}

/** Nothing, or a point and 3, 6 or 9 digits. */
function fractionOf(nanos: number): string {
  return nanos === 0 ? '' : `.${String(nanos).padStart(9, '0')}`.replace(/(000)+$/, '');
}

function snakeCase(path: string): string {
  return path.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
