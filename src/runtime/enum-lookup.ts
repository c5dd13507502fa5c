/** For each enum, the number of each of its names. */
export type EnumTable = { readonly [enumType: string]: Values };

type Values = { readonly [name: string]: number };

/** The names in an enum, or any string if the enum is known only at run time. */
export type NameIn<Table, Type> = Type extends keyof Table ? keyof Table[Type] & string : string;

/** A literal must be one of `Known`. A plain `string` passes, and is checked at run time. */
type Checked<Given, Known> = string extends Given ? Given : Given extends Known ? Given : Known;

export interface IntLookup<Table> {
  <Type extends keyof Table>(enumType: Type, key: NameIn<Table, Type>): number;
  <Type extends string, Key extends string>(
    enumType: Checked<Type, keyof Table>,
    key: Checked<Key, NameIn<Table, Type>>,
  ): number;
}

export interface StringLookup<Table> {
  <Type extends keyof Table>(enumType: Type, key: number): NameIn<Table, Type>;
  <Type extends string>(enumType: Checked<Type, keyof Table>, key: number): NameIn<Table, Type>;
}

interface EitherLookup<Table> {
  <Type extends string, Key extends string>(
    enumType: Checked<Type, keyof Table>,
    key: Checked<Key, NameIn<Table, Type>> | number,
  ): NameIn<Table, Type> | number;
}

export type ValueLookup<Table> = StringLookup<Table> & IntLookup<Table> & EitherLookup<Table>;

export type IntLookups<Table> = {
  readonly [Type in keyof Table]: <Key extends string>(key: Checked<Key, NameIn<Table, Type>>) => number;
};

export type StringLookups<Table> = { readonly [Type in keyof Table]: (key: number) => NameIn<Table, Type> };

// Own keys only: `constructor` is a name like any other.
function own<Value>(object: { readonly [key: string]: Value }, key: unknown): Value | undefined {
  return typeof key === 'string' && Object.prototype.hasOwnProperty.call(object, key)
    ? object[key]
    : undefined;
}

function lookUp<Result>(
  table: EnumTable,
  enumType: string,
  find: (values: Values) => Result | undefined,
): Result {
  const values = own(table, enumType);
  if (values === undefined) throw new Error('Enum type not recognized');
  const result = find(values);
  if (result === undefined) throw new Error(`Key not recognized in enum ${enumType}`);
  return result;
}

function toInt(table: EnumTable, enumType: string, key: string): number {
  return lookUp(table, enumType, (values) => own(values, key));
}

const namesByNumber = /* @__PURE__ */ new WeakMap<Values, Map<number, string>>();

function toName(table: EnumTable, enumType: string, key: number): string {
  return lookUp(table, enumType, (values) => {
    // Reversed, so that of several names for one number the first is kept.
    const names =
      namesByNumber.get(values) ??
      new Map(
        Object.entries(values)
          .reverse()
          .map(([name, number]) => [number, name]),
      );
    namesByNumber.set(values, names);
    return names.get(key);
  });
}

function forEachEnum(table: EnumTable, make: (enumType: string) => unknown): unknown {
  return Object.setPrototypeOf(
    Object.fromEntries(Object.keys(table).map((name) => [name, make(name)])),
    null,
  );
}

export function intLookup<Table extends EnumTable>(table: Table): IntLookup<Table> {
  return (enumType: string, key: string) => toInt(table, enumType, key);
}

export function stringLookup<Table extends EnumTable>(table: Table): StringLookup<Table> {
  return ((enumType: string, key: number) => toName(table, enumType, key)) as StringLookup<Table>;
}

export function valueLookup<Table extends EnumTable>(table: Table): ValueLookup<Table> {
  return ((enumType: string, key: string | number) =>
    typeof key === 'number'
      ? toName(table, enumType, key)
      : toInt(table, enumType, key)) as ValueLookup<Table>;
}

export function intLookups<Table extends EnumTable>(table: Table): IntLookups<Table> {
  return forEachEnum(table, (enumType) => (key: string) => toInt(table, enumType, key)) as IntLookups<Table>;
}

export function stringLookups<Table extends EnumTable>(table: Table): StringLookups<Table> {
  return forEachEnum(
    table,
    (enumType) => (key: number) => toName(table, enumType, key),
  ) as StringLookups<Table>;
}
