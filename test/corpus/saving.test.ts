import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { textCleaner } from '../../src/support/encoding.js';
import { decodeText, parseJson } from '../../src/support/text.js';
import { type Content, read, values } from './reading.js';

const SAMPLES = {
  json: '[\n  { "note": "café 😀" },\n  {\n    "cash": true\n  }\n]\n',
  jsonl: '{"note":"café 😀"}\n{"cash":true}\n',
  yaml: 'note: |-\n  café\n  😀\n---\ncash: true\n',
  sql: "SELECT 'café',\n'😀';\nCOPY t FROM stdin;\n1\t'\n\\.\n\\x\nDROP TABLE t;\n",
  cloudevents: '{"specversion":"1.0","type":"shop.Order","data":{"note":"café 😀"}}\n'.repeat(2),
};

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const crlf = (text: string) => text.replaceAll('\n', '\r\n');

const WAYS: Record<string, (text: string) => Content> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: crlf,
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16 as PowerShell writes it': (text) => utf16(`\uFEFF${crlf(text)}`),
  'UTF-16, big-endian': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'no last newline': (text) => text.trimEnd(),
  'blank lines at the end': (text) => `${text}\n  \n\n`,
  gzip: (text) => gzipSync(text),
  'gzip in two members': (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
  'gzipped UTF-16': (text) => gzipSync(utf16(`\uFEFF${text}`)),
};

describe.each(Object.entries(SAMPLES))('%s', (extension, text) => {
  const name = `a.${extension}`;

  test.each(Object.entries(WAYS))('with %s reads as the clean file does', async (_, save) => {
    const clean = await read(name, text);
    expect(clean.filter(({ value }) => value).length).toBeGreaterThan(1);
    expect(await read(name, save(text))).toEqual(clean);
  });

  test('under an upper-case extension', async () => {
    expect(await values(`${name}.gz`.toUpperCase(), gzipSync(text))).toEqual(await values(name, text));
  });

  test('in a legacy code page, the message is refused by name, and reading goes on', async () => {
    const [first, ...rest] = await values(name, Buffer.from(text.replaceAll('😀', ''), 'latin1'));
    expect(first).toMatch(/^a\.\w+:[12].*legacy code page such as Windows-1252/);
    expect(rest).not.toEqual([]);
  });
});

describe('bad packing', () => {
  const lines = Array.from({ length: 20_000 }, (_, at) => `{"orderId":${at}}\n`).join('');
  const packed = gzipSync(lines);

  test.each(['a.jsonl.gz', 'a.json.gz'])(
    '%s that is cut off keeps the messages before the cut',
    async (name) => {
      const found = await values(name, packed.subarray(0, packed.length / 2));
      expect(found.pop()).toMatch(/gz:\d+: the gzip data is cut off, after [\d,]+ unpacked bytes/);
      expect(found.length).toBeGreaterThan(9000);
      expect(found).toEqual(found.map((_, orderId) => ({ orderId })));
    },
  );

  test('a wrong checksum', async () => {
    const damaged = Buffer.from(packed).fill(0, packed.length - 8, packed.length - 4);
    expect((await values('a.jsonl.gz', damaged)).at(-1)).toMatch(
      /the gzip data is damaged: incorrect data check/,
    );
  });

  test('a false name, and another compression', async () => {
    expect(await values('a.json.gz', '{}')).toEqual([
      'a.json.gz: the name ends in .gz, but this is not gzip data',
    ]);
    expect(await values('a.json', Buffer.from('28b52ffd0000', 'hex'))).toEqual([
      expect.stringContaining('zstd'),
    ]);
  });
});

describe('whole text files', () => {
  test('are decoded in the same ways', () => {
    expect(decodeText(utf16('\uFEFFa\r\né'), 'f')).toBe('a\né');
    expect(() => decodeText(Buffer.from('a\né', 'latin1'), 'f')).toThrow(/^f:2: the text is not valid UTF-8/);
    expect(() => decodeText(utf16('\uFEFFa\n\uD800b'), 'f')).toThrow(/^f:2: /);
    expect(() => decodeText(Buffer.from('fffe00007b000000', 'hex'), 'f')).toThrow(/^f:1: /);
  });

  test('have the line and the column of a JSON fault', () => {
    expect(() => parseJson('{\n  "a": 1,\n}', 'f')).toThrow(
      'f:3:1: invalid JSON: expected a key in double quotes',
    );
  });
});

test('text is cleaned the same way wherever its chunks end', () => {
  const text = fc
    .array(fc.constantFrom(...'aé😀\uFFFD\n', '\r\n'), { size: 'medium' })
    .map((each) => `{${each.join('')}`);
  const save = fc.constantFrom(
    (each: string) => Buffer.from(each),
    utf16,
    (each: string) => utf16(each).swap16(),
  );
  fc.assert(
    fc.property(text, save, fc.integer({ min: 1, max: 7 }), (content, encode, size) => {
      const [bytes, clean, out] = [encode(`\uFEFF${content}`), textCleaner(), [] as Buffer[]];
      for (let at = 0; at < bytes.length; at += size) out.push(clean(bytes.subarray(at, at + size), false));
      out.push(clean(Buffer.alloc(0), true));
      expect(Buffer.concat(out).toString()).toBe(content.replaceAll('\r\n', '\n'));
    }),
    { seed: 6, numRuns: 300 },
  );
});
