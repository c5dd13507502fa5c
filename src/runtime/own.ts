/** Own keys only: `constructor` is a name like any other. */
export function own<Value>(
  object: { readonly [key: string]: Value } | undefined,
  key: string,
): Value | undefined {
  return object && Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}

/** Whether an object is as `JSON.parse` makes them, given how many keys `for…in` found. Then it hides nothing. */
export function isPlain(object: object, keys: number): boolean {
  return (
    Object.getPrototypeOf(object) === Object.prototype && Object.getOwnPropertyNames(object).length === keys
  );
}

/**
 * A key that a program can read, and that `JSON.stringify` would not write as it is: a getter of a class, an
 * inherited or non-enumerable value, or `toJSON`. `isField` tells which keys matter. In a map, all values do.
 */
export function hiddenKey(object: object, isField?: (key: string) => boolean): string | undefined {
  const values = object as { readonly [key: string]: unknown };
  if (typeof values['toJSON'] === 'function') return 'toJSON';
  const isHidden = (key: string) =>
    !Object.prototype.propertyIsEnumerable.call(object, key) &&
    key !== 'constructor' &&
    (isField ? isField(key) : typeof values[key] !== 'function');
  for (let each: object | null = object; each !== null; each = Object.getPrototypeOf(each) as object | null) {
    // What every object has. It is known by its contents, as another realm has one of its own.
    if (each !== object && own(each as typeof values, 'isPrototypeOf')) break;
    const key = Object.getOwnPropertyNames(each).find(isHidden);
    if (key !== undefined) return key;
  }
  return undefined;
}
