import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from '../../src/index.js';
import { bundle, compile, generateInto, load, rejectedByCompiler } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { inferred, proto3, SAME } from '../helpers/schema.js';

const BODY = `
  enum Op { option allow_alias = true; OP_UNDEFINED = 0; UNION = 1; OR = 1; EXCEPT = 2; BACK = -3; }
  enum Odd { constructor = 0; __proto__ = 1; }
  message Root { Op op = 1; }`;
const schema = proto3(BODY);
const OP = { OP_UNDEFINED: 0, UNION: 1, OR: 1, EXCEPT: 2, BACK: -3 };

describe('enums', () => {
  test.each(['union', 'enum', 'const'] as const)(
    'as %s, a field takes the names that JSON has',
    async (enums) => {
      const folder = await generateInto(schema, undefined, { enums });
      writeFiles(folder, {
        'use.ts': `import type { Root } from './index.js'; ${SAME} export const same: Same<Root, { op?: '${Object.keys(OP).join("' | '")}' }> = true;`,
      });
      expect(compile(folder, 7, { erasableSyntaxOnly: enums !== 'enum' })).toEqual([]);
    },
  );

  test('an object has each name and no other', async () => {
    const { Op, Odd } = load(await generateInto(schema, undefined, { enums: 'const' }));
    expect(Op).toEqual(OP);
    expect(Object.entries(Odd)).toEqual([
      ['constructor', 0],
      ['__proto__', 1],
    ]);
  });

  test('a declaration maps a number back to its first name', async () => {
    const { Op, Odd } = load(await generateInto(schema, undefined, { enums: 'enum' }));
    expect(Op).toEqual({ ...OP, 0: 'OP_UNDEFINED', 1: 'UNION', 2: 'EXCEPT', '-3': 'BACK' });
    expect(Object.keys(Odd)).toContain('__proto__');
  });

  test('removeUndefinedAt0 shifts the numbers, and leaves the types true', async () => {
    const { schema, profile } = inferred(BODY, [{ op: 'OP_UNDEFINED' }]);
    const folder = await generateInto(schema, profile, { removeUndefinedAt0: true });
    const { getEnumValue } = load(folder);
    expect([getEnumValue('Op', 'UNION'), getEnumValue('Op', 1), getEnumValue('Odd', 1)]).toEqual([
      0,
      'EXCEPT',
      '__proto__',
    ]);
    expect(() => getEnumValue('Op', 'OP_UNDEFINED')).toThrow('Key not recognized in enum Op');
    expect(rejectedByCompiler(folder, 'Root', [{ op: 'OP_UNDEFINED' }])).toEqual([]);
  });
});

describe('enum-utils', () => {
  test('looks up both ways', async () => {
    const { getEnumValue, getEnumInt, getEnumString, enumToIntMap, enumToStringMap } = load(
      await generateInto(schema),
    );
    for (const [name, number] of Object.entries(OP)) {
      expect([getEnumValue('Op', name), getEnumInt('Op', name), enumToIntMap.Op(name)]).toEqual([
        number,
        number,
        number,
      ]);
      const first = name === 'OR' ? 'UNION' : name;
      expect([getEnumValue('Op', number), getEnumString('Op', number), enumToStringMap.Op(number)]).toEqual([
        first,
        first,
        first,
      ]);
    }
    expect([getEnumValue('Odd', 'constructor'), getEnumValue('Odd', '__proto__')]).toEqual([0, 1]);
    for (const key of ['constructor', '__proto__', 'toString', '1', 7]) {
      expect(() => getEnumValue('Op', key)).toThrow(new Error('Key not recognized in enum Op'));
    }
    for (const name of ['Nope', 'constructor', '__proto__']) {
      expect(() => getEnumValue(name, 0)).toThrow(new Error('Enum type not recognized'));
      expect(enumToIntMap[name]).toBeUndefined();
    }
  });

  test.each([5, 6, 7] as const)('is precisely typed under TypeScript %i', async (version) => {
    const folder = await generateInto(schema);
    writeFiles(folder, {
      'use.ts': `import { enumToIntMap, enumToStringMap, getEnumInt, getEnumString, getEnumValue, type EnumType, type Odd, type Op } from './index.js';
        ${SAME}
        declare const outside: string, either: string | number, type: EnumType;
        const numbers = [getEnumValue('Op', 'UNION'), getEnumValue('Op', outside), getEnumValue(outside, outside), getEnumInt('Op', outside), getEnumInt(type, outside), enumToIntMap.Op(outside)];
        const names = [getEnumValue('Op', 2), getEnumString('Op', 2), enumToStringMap.Op(2)];
        const [some, unknown, both] = [getEnumValue(type, 0), getEnumValue(outside, 0), getEnumValue('Op', either)];
        export const same: [Same<typeof numbers, number[]>, Same<typeof names, Op[]>, Same<typeof some, Op | Odd>, Same<typeof unknown, string>, Same<typeof both, Op | number>] = [true, true, true, true, true];
        // @ts-expect-error
        getEnumValue('Opp', 'UNION');
        // @ts-expect-error
        getEnumValue('Opp', 1);
        // @ts-expect-error
        getEnumValue('Op', 'ONION');
        // @ts-expect-error
        getEnumValue('Odd', 'UNION');
        // @ts-expect-error
        getEnumInt('Op', 1);
        // @ts-expect-error
        getEnumString('Op', 'UNION');
        // @ts-expect-error
        enumToIntMap.Op('ONION');`,
    });
    expect(compile(folder, version)).toEqual([]);
  });

  test('can be renamed and split, with the data still in one place', async () => {
    const folder = await generateInto(schema, undefined, {
      emit: ['enum-utils'],
      lookupName: 'lookUp',
      splitLookups: true,
    });
    expect(Object.keys(load(folder, 'enum-to-int.ts')).sort()).toEqual(['enumToIntMap', 'getEnumInt']);
    expect(Object.keys(load(folder, 'enum-to-string.ts')).sort()).toEqual([
      'enumToStringMap',
      'getEnumString',
    ]);
    expect(load(folder).lookUp('Op', 2)).toBe('EXCEPT');
    expect(bundle(folder).match(/EXCEPT/g)).toHaveLength(1);
    expect(compile(folder)).toEqual([]);
    await expect(generate(schema, undefined, { lookupName: 'getEnumInt' })).rejects.toThrow(/"lookupName"/);
  });

  test('a bundle of one lookup leaves out the rest', async () => {
    const folder = await generateInto(schema, undefined, {
      emit: ['types', 'enum-utils', 'enum-maps', 'builders', 'runtime-schema', 'guards', 'walk', 'codec'],
      enums: 'const',
    });
    writeFiles(folder, { 'one.ts': "export { enumToIntMap } from './index.js';" });
    expect(bundle(folder)).toMatch(/Root[^]*stringLookup|stringLookup[^]*Root/);
    expect(bundle(folder, 'one.ts')).not.toMatch(/Root|stringLookup/);
    expect(bundle(folder, 'one.ts').match(/EXCEPT/g)).toHaveLength(1);
  });
});

test('enum-maps has the same tables as JSON and as TypeScript', async () => {
  const folder = await generateInto(schema, undefined, { emit: ['enum-maps'] });
  const json = JSON.parse(readFileSync(join(folder, 'enum-maps.json'), 'utf8'));
  const { enumNumbers, enumNames } = load(folder);
  expect(enumNumbers.Op).toEqual(OP);
  expect(enumNames.Op).toEqual({ 0: 'OP_UNDEFINED', 1: 'UNION', 2: 'EXCEPT', '-3': 'BACK' });
  expect(JSON.stringify([json.enumNumbers, json.enumNames])).toBe(JSON.stringify([enumNumbers, enumNames]));

  const onlyJson = await generateInto(schema, undefined, {
    emit: ['enum-maps', 'runtime-schema'],
    dataFormat: 'json',
  });
  expect(readdirSync(onlyJson).sort()).toEqual([
    'enum-maps.json',
    'index.ts',
    'node_modules',
    'runtime-schema.json',
  ]);
});
