import type { EnumValue } from '../../schema/model.js';
import * as ast from '../ast.js';
import { inDataFormat, type Context, type Output } from '../context.js';
import { documented } from '../jsdoc.js';

type Table<Value> = Record<string, Record<string, Value>>;

export const enumMaps: Output = {
  emit(context) {
    const [enumNumbers, enumNames] = [numbersByName(context), namesByNumber(context)];
    return inDataFormat(context, 'enum-maps', { enumNumbers, enumNames }, () => [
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

export function numbersByName(context: Context): Table<number> {
  return tableOf(context, (values) => values.map(({ name, number }) => [name, number]));
}

export function namesByNumber(context: Context): Table<string> {
  return tableOf(context, (values) => {
    const first = new Map<string, string>();
    for (const { name, number } of values) if (!first.has(`${number}`)) first.set(`${number}`, name);
    return first;
  });
}

function tableOf<Value>(
  { model, names }: Context,
  entries: (values: readonly EnumValue[]) => Iterable<[string, Value]>,
): Table<Value> {
  return Object.fromEntries(
    [...model.enums.values()].map(({ type, values }) => [
      names.of(type),
      Object.fromEntries(entries(values)),
    ]),
  );
}
