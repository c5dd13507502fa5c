import { gzipSync } from 'node:zlib';
import { convert } from '../../src/library/convert.js';
import { cli } from '../helpers/cli.js';
import { scratch } from '../helpers/files.js';
import { proto3 } from '../helpers/schema.js';
import { read, run, schema, SOURCES } from './shop.js';

const item = (fields: string) => read(`<any-name>${fields}</any-name>`, 'xml');
const nameIn = (input: Buffer | string) =>
  JSON.parse(String(convert(schema, 'Item', input, { from: 'xml', to: 'json' }).bytes)).name;
const declared = (encoding: string, name: string) =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<a><name>${name}</name></a>`;

test.each([
  ['<name>007</name><id> 007 </id>', { name: '007', id: '7' }],
  ['<name> a\r\nb&#13;</name>', { name: ' a\nb\r' }],
  ['<name>a<!-- b --><![CDATA[<&>]]>&lt;&#x1F600;<?pi?></name>', { name: 'a<&><😀' }],
  ['<counts>1</counts><parts/>', { counts: [1], parts: [{}] }],
  ['<counts>+1</counts><name>a</name><counts>-02</counts>', { name: 'a', counts: [1, -2] }],
  ['<in_stock>1</in_stock><part><inStock>true</inStock></part>', { inStock: true, part: { inStock: true } }],
  [
    '<parts><in_stock/></parts><parts><in_stock>0</in_stock></parts><in_stock>false</in_stock>',
    { parts: [{}, {}] },
  ],
  ['<size>2</size><part><size>SMALL</size></part>', { size: 'LARGE', part: { size: 'SMALL' } }],
  ['<amount>1.0E+25</amount><weight>-.5</weight>', { amount: 1e25, weight: -0.5 }],
  ['<amount>-INF</amount><weight>NAN</weight>', { amount: '-Infinity', weight: 'NaN' }],
  ['<serial>18446744073709551615</serial>', { serial: '18446744073709551615' }],
  ['<blob>\n YW\n Jj\n</blob>', { blob: 'YWJj' }],
  ['<by_name><key>__proto__</key><value/></by_name>', JSON.parse('{"byName":{"__proto__":{}}}')],
  ['<made><seconds>1</seconds></made>', { made: '1970-01-01T00:00:01Z' }],
  ['<made>2024-01-31T00:00:00Z</made>', { made: '2024-01-31T00:00:00Z' }],
  ['<s:part xmlns:s="urn:s"><name xmlns="urn:t" xml:lang="en">a</name></s:part>', { part: { name: 'a' } }],
  ['<id xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"/>', {}],
])('reads %j', (fields, value) => expect(item(fields)).toEqual(value));

test.each([
  ['\n<id>1.5</id>', ':2: shop.Item.id: "1.5" is not a valid int64'],
  ['<id/>', '"" is not a valid int64'],
  ['<in_stock>yes</in_stock>', '"yes" is not a valid bool'],
  ['<name>a</name>\n<name>b</name>', ':2: shop.Item.name: the field is set twice'],
  ['<amount>1</amount><quote/>', 'the oneof price holds both'],
  ['<name><b>a</b></name>', 'expected text, found the element "b"'],
  ['<part>a</part>', 'expected an element for each field, found the text "a"'],
  ['<part>\n\n<nmae/></part>', ':3: at part.nmae: unknown field "nmae" in shop.Item. Did you mean "name"?'],
  ['<part name="a"/>', 'unknown field "name (an attribute)"'],
  ['\n<size>HUGE</size>', ':2: at size: unknown value "HUGE"'],
  ['\n<name>&nbsp;</name>', ":2: invalid XML: Named entity isn't defined"],
  ['<name>a', 'invalid XML: Missing end tag for element name'],
  ['</any-name><any-name>', 'invalid XML: Extra content'],
])('refuses %j', (fields, error) => expect(() => item(fields)).toThrow(error));

test.each(['<!DOCTYPE a>', '<!DOCTYPE a [<!ENTITY e "x">]>', '<!DOCTYPE a SYSTEM "a.dtd">'])(
  'refuses %s',
  (doctype) => {
    expect(() => read(`<?xml version="1.0"?><!-- a -->\n${doctype}<a/>`, 'xml')).toThrow(
      ':2: a DOCTYPE is refused',
    );
    expect(item(`<name><![CDATA[${doctype}]]></name>`)).toEqual({ name: doctype });
  },
);

describe('encodings', () => {
  test.each([
    ['ISO-8859-1', 'caf\xe9', 'café'],
    ['windows-1252', '\x80\x93', '€“'],
    ['Shift_JIS', '\x93\xfa', '日'],
    ['utf-16', 'caf\xc3\xa9', 'café'],
  ])('follows %s in single bytes', (encoding, bytes, name) => {
    expect(nameIn(Buffer.from(declared(encoding, bytes), 'latin1'))).toBe(name);
  });

  test('a mark, or a string, says more than the declaration', () => {
    const text = declared('ISO-8859-1', 'é\n\uFEFF😀');
    const utf16 = () => Buffer.from(`\uFEFF${text}`, 'utf16le');
    for (const input of [text, Buffer.from(`\uFEFF${text}`), utf16(), utf16().swap16()])
      expect(nameIn(input)).toBe('é\n\uFEFF😀');
  });

  test.each([
    ['UTF-8', ':2: the text is not valid UTF-8'],
    ['US-ASCII', 'not valid in its declared encoding'],
    ['klingon', 'the encoding "klingon" is not known'],
  ])('refuses Latin-1 that is declared as %s', (encoding, error) => {
    expect(() => nameIn(Buffer.from(declared(encoding, 'café'), 'latin1'))).toThrow(error);
  });
});

describe('writing', () => {
  test('has the form of Protobuf-PHP', () => {
    const json = '{"name":"a<&\\r","size":"LARGE","counts":[1,2],"part":{},"inStock":true}';
    expect(run(json, 'json', 'xml').text).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<shop_Item>
  <name>a&lt;&amp;&#13;</name>
  <size>2</size>
  <counts>1</counts>
  <counts>2</counts>
  <part/>
  <in_stock>1</in_stock>
</shop_Item>`);
  });

  test('names an extension in full', () => {
    const { text } = run('{"id":1,"[old.nick_name]":"a"}', 'json', 'xml', { type: 'Trip' });
    expect(text).toContain('<old.nick_name>a</old.nick_name>');
    expect(read(text, 'xml', 'Trip')).toEqual({ id: 1, '[old.nick_name]': 'a' });
  });

  test.each([
    ['{"parts":[{},{"name":"a\\u0000"}]}', 'shop.Item.parts[1].name: XML cannot carry the character U+0000'],
    ['{"byName":{"k\\uffff":{}}}', /shop\.Item\.byName\["k.*U\+FFFF/],
    ['{} {}', 'An xml file holds one message'],
  ])('refuses %s', (json, error) => expect(() => run(json, 'json', 'xml')).toThrow(error));
});

test('an .xml file counts if it is named or matches a glob, but in a folder only with --format', async () => {
  const xml = '<a><name>a</name></a>';
  const cwd = scratch({
    ...SOURCES,
    'mixed/a.json': '{"name":"a"}',
    'mixed/pom.xml': '<project><x/></project>',
    'xml/a.xml': xml,
    'xml/b.XML.gz': gzipSync(xml),
  });
  const common = ['--schema', 'shop.proto', '--type', 'Item', '--profile'];
  const infer = (...args: string[]) => cli(['infer', ...args, ...common, '-'], { cwd });
  const json = await infer('mixed');
  expect(json.stderr).toMatch(/Passed over 1 file: .*pom\.xml/);
  expect((await infer('xml/a.xml')).stdout).toBe(json.stdout);
  expect((await infer('xml/*')).stderr).toContain('Read 2 messages');
  expect((await infer('xml', '--format', 'xml')).stderr).toContain('Read 2 messages');
  expect((await infer('xml')).stderr).toContain('Give --format');
  expect(await cli(['check', 'xml/*', ...common, '-'], { cwd, stdin: json.stdout })).toMatchObject({
    code: 0,
  });
});

test.each([' ', '&#160;', '\t a '])('the text %j stays in a StringValue, as in a string', (text) => {
  const boxed = proto3('message Root { google.protobuf.StringValue boxed = 1; string plain = 2; }');
  const input = `<a><boxed>${text}</boxed><plain>${text}</plain></a>`;
  const value = JSON.parse(String(convert(boxed, 'Root', input, { from: 'xml', to: 'json' }).bytes));
  expect(value.boxed).toBe(value.plain);
});

test('a no-break space between fields is text, and no layout', () => {
  expect(() => nameIn('<a>&#160;<name>a</name></a>')).toThrow('found the text');
});
