/** What `inlineNestedObj` asks for. Our builders do not need it, but a user's own code may import it. */
export const NESTED_OBJ = String.raw`type Holder = Record<string, any>;

/** "a.b[0]" gives "a", "b" and "0". */
function stepsOf(path: string): string[] {
  const steps = path.replace(/\[(\w+)\]/g, ".$1").split(".");
  for (const step of steps) {
    if (/^(__proto__|constructor|prototype)$/.test(step)) throw new Error("Unsafe path segment: " + step);
  }
  return steps;
}

const follow = (object: Holder, steps: string[]): any => steps.reduce((held, step) => held?.[step], object);

const isHolder = (value: unknown): value is Holder => typeof value === "object" && value !== null;

export default {
  get<T>(object: Holder, path: string): T | undefined {
    return follow(object, stepsOf(path));
  },
  set(object: Holder, path: string, value: any): void {
    if (value === undefined) return;
    const steps = stepsOf(path);
    const last = steps.pop() as string;
    const holder = steps.reduce((held, step) => (isHolder(held[step]) ? held[step] : (held[step] = {})), object);
    holder[last] = value;
  },
  has(object: Holder, path: string): boolean {
    const steps = stepsOf(path);
    const last = steps.pop() as string;
    const holder = follow(object, steps);
    return isHolder(holder) && last in holder;
  },
};
`;
