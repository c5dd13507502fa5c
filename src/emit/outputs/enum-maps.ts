import type { EnumValue } from '../../schema/schema.js';
import * as ast from '../ast.js';
import { inDataFormat, type Blueprint, type Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';

type Table<Value> = Record<string, Record<string, Value>>;

export const enumMaps: Output = {
  emit(blueprint) {
    const [enumNumbers, enumNames] = [numbersByName(blueprint), namesByNumber(blueprint)];
    return inDataFormat(blueprint, 'enum-maps', { enumNumbers, enumNames }, () => [
      documented(
        ast.exportConst('enumNumbers', ast.asConst(ast.data(enumNumbers))),
        'For each enum, the number of each name.',
      ),
      documented(
        ast.exportConst('enumNames', ast.asConst(ast.data(enumNames))),
        'For each enum, the first name of each number.',
      ),
    ]);
  },
};

export function numbersByName(blueprint: Blueprint): Table<number> {
  return tableOf(blueprint, (values) => values.map(({ name, number }) => [name, number]));
}

export function namesByNumber(blueprint: Blueprint): Table<string> {
  return tableOf(blueprint, (values) => {
    const first = new Map<string, string>();
    for (const { name, number } of values) if (!first.has(`${number}`)) first.set(`${number}`, name);
    return first;
  });
}

function tableOf<Value>(
  { model, names }: Blueprint,
  entries: (values: readonly EnumValue[]) => Iterable<[string, Value]>,
): Table<Value> {
  return Object.fromEntries(
    [...model.enums.values()].map(({ type, values }) => [
      names.of(type),
      Object.fromEntries(entries(values)),
    ]),
  );
}
