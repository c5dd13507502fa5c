import { Writer } from 'protobufjs/minimal.js';
import { read, run } from './shop.js';

const TOO_DEEP = 'deeper than the limit of 1,000 levels';

function nest<T>(levels: number, innermost: T, wrap: (inner: T) => T): T {
  let value = innermost;
  for (let level = 1; level < levels; level++) value = wrap(value);
  return value;
}

const sized = (hex: string) =>
  Buffer.from(new Writer().bytes(Buffer.from(hex, 'hex')).finish()).toString('hex');
const json = (levels: number) => nest(levels, '{}', (inner) => `{"part":${inner}}`);
const binary = (levels: number) => nest(levels, '', (inner) => `2a${sized(inner)}`);

const NESTED = {
  binary,
  delimited: (levels: number) => sized(binary(levels)),
  text: (levels: number) => nest(levels, '', (inner) => `part{${inner}}`),
  xml: (levels: number) => `<a>${nest(levels, '', (inner) => `<part>${inner}</part>`)}</a>`,
  tagmap: (levels: number) => nest(levels, '{}', (inner) => `{"5":${inner}}`),
  indexed: (levels: number) => nest(levels, '[""]', (inner) => `["5",${inner}]`),
};

describe.each(Object.keys(NESTED) as (keyof typeof NESTED)[])('%s', (format) => {
  test('reads 1,000 levels and refuses 1,001', () => {
    expect(run(NESTED[format](1000), format, 'json').text).toBe(json(1000));
    expect(() => read(NESTED[format](1001), format)).toThrow(TOO_DEEP);
  });

  test('writes no more than it would read', () => {
    expect(() => run(json(1001), 'json', format)).toThrow(TOO_DEEP);
  });

  test.each([
    ['maps', 1000, (inner: string) => `{"byName":{"k":${inner}}}`],
    ['lists', 1000, (inner: string) => `{"parts":[${inner}]}`],
    [
      'Any, which is a level itself',
      500,
      (inner: string) => `{"extra":{"@type":"x/shop.Item",${inner.slice(1)}}`,
    ],
  ])('has the same limit through %s', (_, levels, wrap) => {
    const deepest = nest(levels, '{"id":"1"}', wrap);
    expect(run(run(deepest, 'json', format).text, format, 'json').text).toBe(deepest);
    expect(() => run(wrap(deepest), 'json', format)).toThrow(TOO_DEEP);
  });
});

test('JSON has 10,000 levels and no more', () => {
  expect(run(json(10_000), 'json', 'json').text).toBe(json(10_000));
  expect(() => read(json(10_001), 'json')).toThrow('10,000 levels');
});

test('unknown fields are held to the limit too', () => {
  expect(() => read('x{'.repeat(100_000), 'text')).toThrow(TOO_DEEP);
  for (const levels of [1002, 100_000]) {
    expect(() => read('<x>'.repeat(levels) + '</x>'.repeat(levels), 'xml')).toThrow(TOO_DEEP);
  }
  expect(() => read('a301'.repeat(100_000), 'binary')).toThrow(TOO_DEEP);
});
