/** What differs between the versions of Postgres. */
export interface Dialect {
  readonly major: number;
  /** Each enum's numbers, by name. */
  readonly enums: Readonly<Record<string, Readonly<Record<string, number>>>>;
  /** Makes a node into the one that the deparser expects. */
  readonly prepare?: (node: object) => object;
}

/** The values of all enums, or only those with this number. */
export function enumValues({ enums }: Dialect, number?: number): ReadonlySet<unknown> {
  const values = Object.values(enums).flatMap((each) => Object.entries(each));
  return new Set(values.flatMap(([name, own]) => (number === undefined || own === number ? name : [])));
}

/** Whether a field holds the user's text, which may happen to spell an enum's value. */
export function holdsText(key: string): boolean {
  return /name$|comment$|schema$|space$|_column$|Val(Neighbor)?$|Alias$|^access_?method$|^(sval|compression|conninfo|database|gid|label|lang|location|payload|provider|role|servertype|storage|value|version)$/i.test(
    key,
  );
}
