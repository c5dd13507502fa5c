import { check, convert, inferMessages } from '../../src/index.js';
import { Contexts } from '../../src/profile/contexts.js';
import { Counter } from '../../src/profile/counter.js';
import { formatProfile } from '../../src/profile/format.js';
import { EnumNames, NAME_STYLES } from '../../src/runtime/enum-styles.js';
import { scratch } from '../helpers/files.js';
import { proto3, times } from '../helpers/schema.js';

const schema = proto3(`
  message Root { OrderState state = 1; repeated OrderState states = 2; map<string, OrderState> by_day = 3;
    Choice choice = 4; repeated Choice choices = 5; google.protobuf.Any extra = 6; Mode mode = 7; string note = 8; }
  message Choice { oneof choice { string text = 1; OrderState state = 2; } }
  enum OrderState { ORDER_STATE_UNSPECIFIED = 0; ORDER_STATE_ON_HOLD = 1; ORDER_STATE_OPEN = 2; }
  enum Mode { MODE_UNSPECIFIED = 0; MODE_READ_ONLY = 1; ReadOnly = 2; }`);
const root = schema.messages.get('t.Root')!;

describe('an enum name as producers write it', () => {
  test.each([
    ['OnHold', 'bare pascal'],
    ['on_hold', 'bare lower'],
    ['ON_HOLD', 'bare declared'],
    ['onHold', 'bare camel'],
    ['on-hold', 'bare kebab'],
    ['order_state_on_hold', 'lower'],
    ['OrderStateOnHold', 'pascal'],
  ])('%s counts as its value, in the style %s', (state, style) => {
    const profile = inferMessages(schema, 'Root', [{ state }, { state: 'ORDER_STATE_ON_HOLD' }]);
    expect(Object.fromEntries(profile.fields.get('t.Root.state')!)).toEqual({
      present: 2,
      string: 2,
      [`style ${style}`]: 1,
    });
    expect([...profile.enumValues.get('t.Root.state')!]).toEqual([['ORDER_STATE_ON_HOLD', 2]]);
    expect([...(new Contexts(schema, profile).cases(root, root.fields[0]) as any).keys()]).toEqual([
      'ORDER_STATE_ON_HOLD',
    ]);
    expect(formatProfile(profile).replaceAll('ORDER_STATE_ON_HOLD', '')).not.toMatch(/hold/i);
  });

  test('is written by convert as it is declared', () => {
    const input = '{"state":"OnHold","states":["open"],"byDay":{"a":"ON_HOLD"}}';
    expect(
      JSON.parse(Buffer.from(convert(schema, 'Root', input, { from: 'json', to: 'json' }).bytes).toString()),
    ).toEqual({
      state: 'ORDER_STATE_ON_HOLD',
      states: ['ORDER_STATE_OPEN'],
      byDay: { a: 'ORDER_STATE_ON_HOLD' },
    });
  });

  test('must stand for one value, unless it is declared', () => {
    expect(() => inferMessages(schema, 'Root', [{ mode: 'readOnly' }])).toThrow(
      'at mode: unknown value "readOnly" of the enum t.Mode, which could be ReadOnly or MODE_READ_ONLY.',
    );
    expect([
      ...inferMessages(schema, 'Root', [{ mode: 'ReadOnly' }])
        .enumValues.get('t.Root.mode')!
        .keys(),
    ]).toEqual(['ReadOnly']);
  });

  test.each([
    ['AlterType', ['AT_AddColumn', 'AT_DropURLColumn'], 'drop_url_column'],
    ['a.HTTPVersion', ['HTTP_VERSION_2_BETA', 'OLD'], 'Old'],
    ['Codec', ['CODEC_NONE', 'CODEC_H264_HIGH'], 'h264High'],
  ])('in %s', (type, declared, text) => {
    const values = declared.map((name, number) => ({ name, number }));
    const names = new EnumNames(type, values);
    expect(names.find(text)).toBe(values[1]);
    for (const style of NAME_STYLES)
      expect(values.map((value) => names.find(names.spell(value, style)!))).toEqual(values);
  });

  test('is never digits alone', () => {
    const values = ['VERSION_1', 'VERSION_2'].map((name, number) => ({ name, number }));
    expect(new EnumNames('Version', values).find('1')).toBeUndefined();
  });
});

describe.each([
  [{ state: 'LOST' }, 'state'],
  [{ states: ['LOST'] }, 'states'],
  [{ byDay: { a: 'LOST' } }, 'byDay'],
  [{ choice: { state: 'LOST' } }, undefined],
  [{ choices: [{ text: 'a' }, { voucher: 1 }] }, undefined],
  [{ extra: { '@type': 'a/no.Such', id: 1 } }, undefined],
])('with the unknown in %j ignored', (fields, leftOut) => {
  const message = { note: 'a', ...fields };

  test("the profile is that of convert's output, which passes check", async () => {
    const counter = new Counter(schema, true, { tags: ['Root.by_day'] });
    for (const each of times(20, message)) expect(counter.count(root, each)).toBeUndefined();
    const { bytes } = convert(schema, 'Root', JSON.stringify(message), {
      from: 'json',
      to: 'json',
      ignoreUnknown: true,
    });
    const converted = JSON.parse(Buffer.from(bytes).toString());
    expect(counter.profile()).toEqual(
      inferMessages(schema, 'Root', times(20, converted), { tags: ['Root.by_day'] }),
    );
    expect(Object.keys(message).filter((key) => !(key in converted))).toEqual(leftOut ? [leftOut] : []);

    const corpus = { paths: [scratch({ 'a.json': bytes })], type: 'Root' };
    expect(await check(schema, counter.profile(), corpus, { required: 20, exact: true })).toMatchObject({
      rejected: 0,
    });
  });
});
