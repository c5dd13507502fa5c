import type * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import { namesByNumber, numbersByName } from '../emit/outputs/enum-maps.js';
import { printNode } from '../emit/print.js';
import { pascalCase } from '../support/words.js';
import type { View } from './view.js';

// Our own lookups reject a misspelled literal and have one error for both directions, so these stand apart.

const LOOK_UP = `function lookUp<Result>(
  table: { readonly [enumType: string]: { readonly [key: string]: Result } },
  enumType: string,
  key: string | number,
  keyType: "string" | "number",
  noun: string,
): Result {
  const has = Object.prototype.hasOwnProperty;
  const values = has.call(table, enumType) ? table[enumType] : undefined;
  if (values === undefined) throw new Error("Enum type not recognized");
  if (typeof key === keyType && has.call(values, key)) return values[key] as Result;
  throw new Error(noun + " not recognized in enum " + enumType);
}`;

const TWO_WAY = `type ValueIn<Table> = { [Type in keyof Table]: Table[Type][keyof Table[Type]] }[keyof Table];

export const getEnumValue = (
  enumType: EnumType,
  key: string | number,
): ValueIn<typeof names> | ValueIn<typeof numbers> =>
  typeof key === "number"
    ? lookUp<ValueIn<typeof names>>(names, enumType, key, "number", "Key")
    : lookUp<ValueIn<typeof numbers>>(numbers, enumType, key, "string", "Key");`;

interface Direction {
  readonly table: string;
  readonly data: (view: View) => ast.Data;
  readonly function: string;
  readonly map: string;
  readonly key: 'string' | 'number';
  readonly result: 'string' | 'number';
  /** What its error calls the key. */
  readonly noun: string;
}

export const TO_INT: Direction = {
  table: 'numbers',
  data: numbersByName,
  function: 'getEnumInt',
  map: 'enumToIntMap',
  key: 'string',
  result: 'number',
  noun: 'Key',
};

export const TO_STRING: Direction = {
  table: 'names',
  data: namesByNumber,
  function: 'getEnumString',
  map: 'enumToStringMap',
  key: 'number',
  result: 'string',
  noun: 'Value',
};

export function twoWayLookup(view: View): string {
  return lookupFile(view, [TO_INT, TO_STRING], TWO_WAY);
}

/** One function for all enums, or with `nestedObjects` one for each. */
export function oneWayLookup(view: View, direction: Direction, isNested: boolean): string {
  const { table, map, key, result, noun } = direction;
  const call = `lookUp<${result}>(${table}, enumType, key, "${key}", "${noun}")`;
  const flat = `export const ${direction.function} = (enumType: EnumType, key: ${key}): ${result} =>\n  ${call};`;
  const nested = `export type ${pascalCase(map)} = { [Type in EnumType]: (key: ${key}) => ${result} };

export const ${map} = {} as ${pascalCase(map)};
for (const enumType of Object.keys(${table})) {
  Object.assign(${map}, { [enumType]: (key: ${key}) => ${call} });
}`;
  return lookupFile(view, [direction], isNested ? nested : flat);
}

function lookupFile(view: View, directions: readonly [Direction, ...Direction[]], exported: string): string {
  const tables = directions.map(
    ({ table, data }) => `const ${table} = ${printNode(ast.asConst(ast.data(data(view))))};`,
  );
  const enumType = `export type EnumType = keyof typeof ${directions[0].table};`;
  return `${[...tables, LOOK_UP, enumType, exported].join('\n\n')}\n`;
}

/** A table as a constant, and its type under the same name with a capital. */
export function tableStatements(name: string, table: ast.Data): t.Statement[] {
  return [ast.exportConst(name, ast.data(table)), ast.exportType(pascalCase(name), ast.typeOf(name))];
}
