// `await` calls `then`, `JSON.stringify` calls `toJSON`, and every object has the rest already.
const UNSAFE = `
  then toJSON constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf
  __proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__`
  .trim()
  .split(/\s+/);

/** `GetUser` gives `getUser`, and `HTTPGet` gives `httpGet`. */
function lowerFirstWord(name: string): string {
  return name.replace(/^[A-Z]+(?=[A-Z][a-z]{2})|^[A-Z]+/, (word) => word.toLowerCase());
}

/** Names the methods of one object. Those that would share a name keep their case, and an unsafe one gets a `_`. */
export function nameMethods<T>(items: readonly T[], nameOf: (item: T) => string): [string, T][] {
  const lowered = items.map((item) => lowerFirstWord(nameOf(item)));
  const isShared = (name: string) => lowered.indexOf(name) !== lowered.lastIndexOf(name);
  const wanted = items
    .map(nameOf)
    .map((name) => (isShared(lowerFirstWord(name)) ? name : lowerFirstWord(name)));
  const taken = new Set(UNSAFE);
  return items.map((item, at) => {
    let name = wanted[at] as string;
    if (taken.has(name)) while (taken.has(name) || wanted.includes(name)) name += '_';
    taken.add(name);
    return [name, item];
  });
}
