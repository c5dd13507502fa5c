import fc from 'fast-check';
import { RE2JS } from 're2js';
import { convert, inferMessages, InputError } from '../src/index.js';
import { schemaFromSources } from '../src/schema/load.js';
import { ajvFor, jsonSchemaIn } from './guards/judges.js';
import { ANY_LEAVES } from './helpers/arbitrary-leaves.js';
import { generateInto, load } from './helpers/compile.js';

const TYPES = {
  bool: 'bool',
  string: 'string',
  bytes: 'bytes',
  int32: 'sint32',
  uint32: 'fixed32',
  int64: 'int64',
  uint64: 'uint64',
  float: 'float',
  double: 'double',
  timestamp: 'google.protobuf.Timestamp',
  duration: 'google.protobuf.Duration',
  fieldMask: 'google.protobuf.FieldMask',
  struct: 'google.protobuf.Struct',
  listValue: 'google.protobuf.ListValue',
  value: 'google.protobuf.Value',
};
const KEYS = ['bool', 'string', 'int32', 'uint32', 'int64', 'uint64'];
const IMPORTS = ['any', 'duration', 'field_mask', 'struct', 'timestamp', 'wrappers'];

const schema = schemaFromSources({
  'a.proto': `syntax = "proto3";
    ${IMPORTS.map((name) => `import "google/protobuf/${name}.proto";`).join('')}
    message Root {
      ${Object.entries(TYPES)
        .map(([leaf, type], at) => `${type} ${leaf} = ${at + 1};`)
        .join('')}
      ${KEYS.map((leaf, at) => `map<${leaf}, bool> ${leaf}Key = ${at + 20};`).join('')}
      google.protobuf.UInt64Value boxed = 30; google.protobuf.Any any = 31;
    }`,
});

// The types take every spelling, so that only validity is left to disagree on.
let output: any, folder: string;
beforeAll(async () => {
  folder = await generateInto(schema, undefined, {
    emit: ['codec', 'json-schema'],
    int64: 'both',
    numbers: 'both',
  });
  output = load(folder);
});

function accepts(run: () => unknown) {
  try {
    run();
    return true;
  } catch (error) {
    if ([InputError, output.ValidationError, output.WireError].some((type) => error instanceof type))
      return false;
    throw error;
  }
}

function verdicts(message: object) {
  return {
    infer: accepts(() => inferMessages(schema, 'Root', [message])),
    convert: accepts(() => convert(schema, 'Root', JSON.stringify(message), { from: 'json', to: 'binary' })),
    guard: output.is('Root', message),
    encode: accepts(() => output.encode('Root', message)),
  };
}

const all = (verdict: boolean) => ({ infer: verdict, convert: verdict, guard: verdict, encode: verdict });

test.each([
  [{ fieldMask: 'a,,b' }, false],
  [{ fieldMask: 'a,' }, false],
  [{ fieldMask: '' }, true],
  [{ timestamp: '9999-12-31T23:59:59-01:00' }, false],
  [{ timestamp: '0001-01-01T00:00:00+00:01' }, false],
  [{ timestamp: '9999-12-31T23:59:59.999999999Z' }, true],
  [{ string: '\ud83d' }, false],
  [{ string: '\ud83d\ude00' }, true],
  [{ stringKey: { '\ude00': true } }, false],
  [{ struct: { a: [{ '\ud83d': 1 }] } }, false],
  [{ value: ['\ud83d'] }, false],
  [{ any: { '@type': '\ud83d/Root' } }, false],
  [{ uint64: '18446744073709551616.0' }, false],
  [{ uint64: '18446744073709551615.0' }, true],
  [{ int64: '-9.223372036854775809e18' }, false],
  [{ int32: '1.0000000000000000001' }, false],
  [{ int32: '1e-400' }, false],
  [{ int32: '1.5e1' }, true],
])('%j is valid for all four, or for none: %s', (message, isValid) => {
  expect(verdicts(message)).toEqual(all(isValid));
});

const NUMBERS = [31n, 32n, 63n, 64n].flatMap((bits) =>
  [2n ** bits - 1n, 2n ** bits, -(2n ** bits), -(2n ** bits) - 1n].flatMap((end) => [`${end}`, `${end}.0`]),
);
const EDGES: Record<string, unknown[]> = {
  timestamp: ['0001-01-01T00:00:00+00:00', '9999-12-31T23:59:59-00:00', '2024-02-29T00:00:00Z'],
  duration: ['315576000000s', '-315576000000.999999999s'],
  float: ['3.4028235e38', '3.4028236e38', 3.4028236e38],
  double: ['1.7976931348623157e308'],
  ...Object.fromEntries(['int32', 'uint32', 'int64', 'uint64'].map((leaf) => [leaf, NUMBERS])),
};

const slip = fc.tuple(
  fc.nat(),
  fc.nat(1),
  fc.constantFrom('', ...'0199.,-+eE=_ sZ:*é\n', '\ud83d', '\ude00'),
);

/** Valid values, those at the ends of the range, both with a slip of the hand, and values of other types. */
function nearValid(leaf: string) {
  const valid = fc.oneof(ANY_LEAVES[leaf], ...(EDGES[leaf] ? [fc.constantFrom(...EDGES[leaf])] : []));
  const slipped = fc.tuple(valid, slip).map(([value, [position, cut, put]]) => {
    const change = (text: string) => {
      const at = position % (text.length + 1);
      return text.slice(0, at) + put + text.slice(at + cut);
    };
    if (typeof value === 'object') return Array.isArray(value) ? [...value, put] : { ...value, [put]: 1 };
    return change(String(value));
  });
  return fc.oneof(valid, slipped, slipped, fc.constantFrom(true, 1.5, -1, 2 ** 32, '', [], {}));
}

const CASES = [
  ...Object.keys(TYPES).map((leaf) => [leaf, nearValid(leaf)] as const),
  ...KEYS.map((leaf) => [`${leaf}Key`, nearValid(leaf).map((key) => ({ [String(key)]: true }))] as const),
  ['boxed', nearValid('uint64')] as const,
];

test.each(CASES)('infer, convert, the guards and encode agree on a near-valid %s', (key, values) => {
  const seen = new Set<boolean>();
  for (const value of fc.sample(values, { seed: 12, numRuns: 300 })) {
    const found = verdicts({ [key]: value });
    expect({ value, ...found }).toEqual({ value, ...all(found.infer) });
    seen.add(found.infer);
  }
  expect(seen.size).toBe(2);
});

describe('the JSON Schema', () => {
  let isValid: (message: object) => boolean;
  beforeAll(() => (isValid = ajvFor(folder, 'Root') as never));

  test('has only patterns that RE2 compiles', () => {
    const patterns: string[] = [];
    JSON.stringify(jsonSchemaIn(folder), (key, value) => (key === 'pattern' && patterns.push(value), value));
    expect(patterns.length).toBeGreaterThan(10);
    for (const pattern of patterns) RE2JS.compile(pattern);
    expect(() => RE2JS.compile('^(?!0000)')).toThrow();
  });

  test('knows the calendar', () => {
    const two = (count: number) => Array.from({ length: count }, (_, at) => String(at).padStart(2, '0'));
    const days = ['0000', '0004', '1900', '2000', '2023', '2024'].flatMap((year) =>
      two(14).flatMap((month) => two(33).map((day) => ({ timestamp: `${year}-${month}-${day}T00:00:00Z` }))),
    );
    expect(days.filter((message) => isValid(message))).toEqual(
      days.filter((message) => output.is('Root', message)),
    );
    expect(days.filter((message) => isValid(message))).toHaveLength(5 * 365 + 3);
  });

  test('takes bytes of any length', () => {
    expect(isValid({ bytes: 'AAAA'.repeat(5_000_000) })).toBe(true);
  });

  // What docs/reference/guards.md says that a pattern cannot tell.
  const isBeyondPatterns = (key: string, value: unknown) =>
    /\\ud[89a-f]/.test(JSON.stringify(value)) ||
    (typeof value === 'string' && /^(float|double)$/.test(key) && Math.abs(Number(value)) > 3e38) ||
    (typeof value === 'string' && /int|boxed/.test(key) && /e/i.test(value)) ||
    (key === 'timestamp' && /^(0001-01-01|9999-12-31)/.test(String(value)));

  test.each(CASES)('agrees with the guards on a near-valid %s', (key, values) => {
    const differing = fc.sample(values, { seed: 16, numRuns: 300 }).filter((value) => {
      const [byGuard, bySchema] = [output.is('Root', { [key]: value }), isValid({ [key]: value })];
      return byGuard ? !bySchema : bySchema && !isBeyondPatterns(key, value);
    });
    expect(differing).toEqual([]);
  });
});
