import type { JsonObject } from '../leaves.js';
import { own } from '../own.js';
import type { Step } from '../paths.js';
import { shapeOf } from './table.js';
import type { AnyShape, CasesShape, MessageShape, Ref, TableShape, SlotShape, Table } from './table.js';

/** A field under one of its keys. */
export interface Field {
  readonly key: string;
  /** `Message.key`. */
  readonly label: string;
  readonly check: Check;
  readonly required: boolean;
  readonly presenceBy: string | undefined;
  readonly nullable: boolean;
  /** Its first key, if this is its second. */
  readonly twin: string | undefined;
  readonly slot: Slot | undefined;
}

/** A oneof, a wrapper's slot or an `Any`. */
export interface Slot {
  readonly label: string;
  readonly variants: readonly string[];
  readonly unset: boolean;
  readonly by: string | undefined;
  /** Tells it from the other slots of its message, as far as 32 bits go. */
  readonly bit: number;
  /** The last visit to a message that set a member, and that member's key. */
  visit: number;
  key: string;
}

/** Shows one level of a decoded object as JSON would have it. */
export interface ObjectReader {
  /** False for an object that the runtime cannot have decoded as this message. What a decoded one holds is trusted. */
  fits(object: JsonObject): boolean;
  view(object: JsonObject): JsonObject;
  /** The same key by key, which makes no copy. Missing where that cannot be done. */
  readonly fields: ReadonlyMap<string, FieldReader> | undefined;
}

export interface FieldReader {
  /** The key that a value has in the view. Nothing if it stands for "unset". */
  keyOf(value: unknown, message: JsonObject): string | undefined;
  read(value: unknown): unknown;
}

/** For values that a protobuf runtime decoded. JSON needs none. */
export interface Reader {
  of(shape: TableShape): ObjectReader | undefined;
  /** Where the object itself has what was read under this step. `label` is given if that is a field. */
  stepsTo(step: Step, label: string | undefined): Step[];
}

/** What a shape's names stand for. */
export interface Links {
  /** A message's fields, but for those that are absent and the variants that it does not allow. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Where to find those. */
  readonly barred: ReadonlyMap<string, Field>;
  readonly slots: readonly Slot[];
  /** How many required fields it has, and slots that may not be unset. */
  readonly needs: number;
  /** Whether it is a wrapper whose type has one key in each arm, so that `in` tells the variants apart. */
  readonly isToldByKey: boolean;
  /** An `Any`'s payloads by name, a map's values by key, and a tuple's by index. */
  readonly parts: ReadonlyMap<string | number, Check>;
  /** By the value of the tag, which is `undefined` where it is absent. */
  readonly arms: ReadonlyMap<unknown, Check>;
  /** What a list or a map holds, or a message under any value of its tag. */
  readonly item: Check | undefined;
  readonly reader: ObjectReader | undefined;
}

const UNKNOWN: TableShape = { kind: 'unknown' };

const NO_LINKS: Links = {
  fields: new Map(),
  barred: new Map(),
  slots: [],
  needs: 0,
  isToldByKey: false,
  parts: new Map(),
  arms: new Map(),
  item: undefined,
  reader: undefined,
};

/** A shape, laid out for speed. All kinds share one class. */
export class Check {
  readonly shape: TableShape;
  /** The commonest leaves have kinds of their own. */
  readonly kind: TableShape['kind'] | 'string' | 'bool' | 'int32';
  /** An enum's values. */
  readonly values: ReadonlySet<unknown> | undefined;
  /** Made when a value first reaches it, so that a large table costs nothing to load. */
  links: Links | undefined = undefined;

  constructor(shape: TableShape) {
    this.shape = shape;
    this.kind = shape.kind;
    this.values = shape.kind === 'enum' ? new Set(shape.values) : undefined;
    if (shape.kind !== 'leaf') return;
    if (shape.leaf === 'string' || shape.leaf === 'bool') this.kind = shape.leaf;
    if (shape.leaf === 'int32' && shape.forms?.join() === 'number') this.kind = 'int32';
  }
}

/** The checks of one table. */
export class Checks {
  readonly reader: Reader | undefined;
  private readonly table: Table;
  private readonly made = new Map<Ref, Check>();

  constructor(table: Table, reader?: Reader) {
    this.table = table;
    this.reader = reader;
  }

  of(ref: Ref): Check {
    let check = this.made.get(ref);
    if (check === undefined) this.made.set(ref, (check = new Check(shapeOf(this.table, ref))));
    return check;
  }

  link(check: Check): Links {
    return (check.links ??= {
      ...NO_LINKS,
      ...this.linksOf(check.shape),
      reader: this.reader?.of(check.shape),
    });
  }

  private linksOf(shape: TableShape): Partial<Links> {
    if (shape.kind === 'message') return this.message(shape);
    if (shape.kind === 'slot') return this.slot(shape);
    if (shape.kind === 'any') return this.any(shape);
    if (shape.kind === 'cases') return this.cases(shape);
    if (shape.kind === 'tuple')
      return { parts: new Map(shape.elements.map((ref, at) => [at, this.of(ref)])) };
    const keys = Object.entries((shape.kind === 'map' && shape.keys) || {});
    return 'item' in shape
      ? { item: this.of(shape.item), parts: new Map(keys.map(([key, ref]) => [key, this.of(ref)])) }
      : {};
  }

  private cases({ tag, oneof, whole, arms: shapes }: CasesShape): Partial<Links> {
    const arms = new Map<unknown, Check>();
    for (const [at, shape] of shapes.entries()) {
      const arm = this.of(shape);
      if (oneof) {
        arms.set(oneof.choosers[at] ?? undefined, arm);
        continue;
      }
      const { fields, required, absent } = arm.shape as MessageShape;
      if (!required?.includes(tag)) arms.set(undefined, arm);
      if (!absent?.includes(tag))
        this.of(fields[tag] as Ref).values?.forEach((value) => arms.set(value, arm));
    }
    return { arms, item: this.of(whole) };
  }

  private message(shape: MessageShape): Partial<Links> {
    const { name, absent = [], required = [], nullable = [], twins = [], oneofs = [] } = shape;
    const keys = Object.keys(shape.fields);
    const slots = oneofs.map(({ label, members = keys, variants = members, unset, by }, at) =>
      slotOf({ label, by }, variants, unset, at),
    );
    const [fields, barred] = [new Map<string, Field>(), new Map<string, Field>()];
    for (const [key, ref] of Object.entries(shape.fields)) {
      const slot = slots[oneofs.findIndex(({ members }) => members?.includes(key) ?? true)];
      (absent.includes(key) || (slot && !slot.variants.includes(key)) ? barred : fields).set(key, {
        key,
        label: `${name}.${key}`,
        check: this.of(ref),
        required: required.includes(key),
        presenceBy: own(shape.presenceBy, key),
        nullable: nullable.includes(key),
        twin: twins.find(([, second]) => second === key)?.[0],
        slot,
      });
    }
    const needs = required.length + slots.filter(({ unset }) => !unset).length;
    // Where a member may be `null`, each arm names all the keys.
    const isToldByKey = oneofs.some(({ members }) => members === undefined) && nullable.length === 0;
    return { fields, barred, slots, needs, isToldByKey };
  }

  private slot(shape: SlotShape): Partial<Links> {
    const family = shape.family === undefined ? undefined : (shapeOf(this.table, shape.family) as SlotShape);
    const narrowed = new Map(Object.entries({ ...family?.narrowed, ...shape.narrowed }));
    const allowed = new Set([...(family?.variants ?? []), ...(shape.variants ?? []), ...narrowed.keys()]);
    const { fields: members, isToldByKey } = this.link(this.of(shape.wrapper));
    const keys = [...members.keys()].filter((key) => allowed.has(key));
    const slot = slotOf(shape, keys, shape.unset ?? family?.unset);
    const fields = new Map<string, Field>();
    for (const key of keys) {
      const { label, check, required, nullable, twin } = members.get(key) as Field;
      const narrower = narrowed.get(key);
      const held = narrower ? this.of(narrower) : check;
      fields.set(key, { key, label, check: held, required, presenceBy: undefined, nullable, twin, slot });
    }
    return { fields, barred: members, slots: [slot], needs: slot.unset ? 0 : 1, isToldByKey };
  }

  private any(shape: AnyShape): Partial<Links> {
    const family = shape.family === undefined ? undefined : (shapeOf(this.table, shape.family) as AnyShape);
    const refs = Object.entries({ ...family?.payloads, ...shape.payloads });
    // A decoder leaves a payload as bytes.
    const payloads = new Map(refs.map(([name, ref]) => [name, this.of(this.reader ? UNKNOWN : ref)]));
    return { parts: payloads, slots: [slotOf(shape, [...payloads.keys()], shape.unset ?? family?.unset)] };
  }
}

function slotOf(
  { label, by }: { label: string; by?: string | undefined },
  variants: readonly string[],
  unset = false,
  index = 0,
): Slot {
  return { label, variants, unset, by, bit: 1 << index, visit: 0, key: '' };
}
