import { describe } from '../paths.js';
import type { FieldType, MessageType, MessageTypes, Scalar } from './types.js';
import { Values } from './values.js';

/** How many messages may nest, the root included. Map entries do not count. */
export const DEEPEST_MESSAGE = 1000;

const LONGEST_PATH = 16;

/** A message cannot be read or written. */
export class WireError extends Error {
  override readonly name = 'WireError';
}

export type { Scalar };

export type Value = Scalar | Tree;

/** What the messages of one tree share. */
export interface TreeSettings {
  readonly types: MessageTypes;
  readonly deepest: number;
  /** Where binary input starts in its buffer, so that an error in an Any can count from there. */
  readonly byteOffset: number;
  /** What to do with what the schema lacks, for a caller that cannot take it passed on. */
  readonly unknown?: 'skip' | 'refuse' | undefined;
  /** Keep the bytes of unknown fields. `unknown` then holds only where JSON has no object to keep them in. */
  readonly keepUnknown?: boolean | undefined;
  /** Read a string as its bytes, which in proto2 need not be UTF-8. */
  readonly rawStrings?: boolean | undefined;
  /** Takes the tree of each message that is written as a JSON object. */
  readonly trees?: Map<unknown, Tree> | undefined;
  /** Told what each value takes of the heap, in units of about 50 bytes. It may throw. */
  readonly weigh?: ((weight: number) => void) | undefined;
}

/**
 * A message as protobuf itself sees it: numbered fields, maps as lists of entries and no special forms.
 * Each encoding is read into this and written from it. An Any holds its payload as bytes or as a tree.
 */
export class Tree {
  readonly type: MessageType;
  readonly settings: TreeSettings;
  readonly values: Values<Value> = new Values();
  /** The keys under which to pass on the fields that the schema lacks. */
  unknown: Set<string> | undefined;
  /** Numbers that a closed enum lacks, or map entries that hold them, to be passed on. */
  undeclared: [FieldType, Value][] | undefined;
  /** Unknown fields, as they were on the wire. */
  kept: Uint8Array[] | undefined;
  private readonly parent: Tree | undefined;
  private readonly holder: FieldType | undefined;
  private readonly depth: number;

  constructor(type: MessageType, settings: TreeSettings, parent?: Tree, holder?: FieldType) {
    this.type = type;
    this.settings = settings;
    this.parent = parent;
    this.holder = holder;
    this.depth = (parent?.depth ?? 0) + (type.isEntry ? 0 : 1);
    if (this.depth > settings.deepest) {
      const limit = String(settings.deepest).replace(/\B(?=\d{3}$)/, ',');
      (parent ?? this).fail(`messages nest deeper than the limit of ${limit} levels`, holder);
    }
  }

  /** A message one level down, not yet stored. */
  child(type: MessageType, holder?: FieldType): Tree {
    return new Tree(type, this.settings, this, holder);
  }

  /** A field that a well-known type or a map entry is sure to have. */
  field(number: number): FieldType {
    return this.type.byNumber.get(number) ?? this.fail(`${this.type.name} is not the well-known type`);
  }

  /** The value of a singular field, or its zero. */
  get(number: number): Value {
    const field = this.field(number);
    return this.values.get(field)?.[0] ?? this.zero(field);
  }

  zero(field: FieldType): Value {
    if (field.kind === 'message') return this.child(field.type, field);
    if (field.kind === 'enum') return field.type.zero;
    if (field.kind === 'bytes') return new Uint8Array();
    if (field.kind === 'string') return '';
    if (field.kind === 'bool') return false;
    return field.kind.endsWith('64') ? 0n : 0;
  }

  /** Stores a value as the wire does: it joins a list, or replaces what the field and its oneof held. */
  merge<T extends Value>(field: FieldType, value: T): T {
    const rival = this.rival(field);
    if (rival) this.values.delete(rival);
    const list = field.repeated ? this.values.get(field) : undefined;
    this.settings.weigh?.((list ? 1 : 4) + (typeof value === 'object' ? 9 : 0));
    if (list) list.push(value);
    else this.values.set(field, [value]);
    return value;
  }

  /** The message that the wire reads into: a second one for a singular field continues the first. */
  enter(field: FieldType, type: MessageType): Tree {
    const earlier = field.repeated ? undefined : this.values.get(field)?.[0];
    return earlier instanceof Tree ? earlier : this.merge(field, this.child(type, field));
  }

  /** Stores a value as the text encodings do, where to replace one is a mistake. */
  add<T extends Value>(field: FieldType, value: T): T {
    if (!field.repeated && this.values.has(field)) this.fail('the field is set twice', field);
    const rival = this.rival(field);
    if (rival) this.fail(`the oneof ${field.oneof} holds both ${rival.key} and ${field.key}`);
    return this.merge(field, value);
  }

  dropLast(field: FieldType): void {
    const values = this.values.get(field);
    values?.pop();
    if (values?.length === 0) this.values.delete(field);
  }

  /** Binary input gives the field's bytes too. */
  addUnknown(key: string, bytes?: Uint8Array): void {
    if (bytes && this.keeps(bytes)) return;
    this.lacks(`field ${key}`);
    this.settings.weigh?.(4);
    if (this.settings.unknown !== 'skip') (this.unknown ??= new Set()).add(key);
  }

  /** A number that a closed enum lacks is an unknown field, so it replaces nothing that the message holds. */
  addUndeclared(field: FieldType, value: Value, bytes: Uint8Array): void {
    if (this.keeps(bytes)) return;
    this.settings.weigh?.(4);
    this.lacks(`enum value ${describe(value instanceof Tree ? value.get(2) : value)}`, field);
    if (this.settings.unknown === 'skip') return;
    if (field.traits.list) this.merge(field, value);
    else (this.undeclared ??= []).push([field, value]);
  }

  lacks(what: string, field?: FieldType): void {
    if (this.settings.unknown === 'refuse') this.fail(`the schema has no ${what}`, field);
  }

  /** The other member of the field's oneof that is set. */
  rival(field: FieldType): FieldType | undefined {
    const { oneof } = field;
    if (oneof === undefined) return undefined;
    for (let held = this.values.first; held; held = held.next) {
      if (held.field !== field && held.field.oneof === oneof) return held.field;
    }
    return undefined;
  }

  /** The fields that an encoding writes, by number. */
  present(): [FieldType, Value[]][] {
    const present = this.values.entries().filter(([field, values]) => isWritten(field, values));
    return this.values.isSorted ? present : present.sort((a, b) => a[0].number - b[0].number);
  }

  /** The type that an Any's URL names, if the schema has it. */
  payloadType(): MessageType | undefined {
    const url = this.get(1) as string;
    return this.settings.types.get(url.slice(url.lastIndexOf('/') + 1));
  }

  fail(cause: string, field?: FieldType): never {
    const steps = field && !this.type.isEntry ? [field.key] : [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- a loop, as the tree may be too deep to recurse
    let tree: Tree = this;
    for (; tree.parent; tree = tree.parent) {
      if (tree.holder && !tree.parent.type.isEntry) steps.push(tree.holder.key + tree.subscript());
    }
    steps.push(tree.type.name);
    if (steps.length > LONGEST_PATH) steps.splice(LONGEST_PATH / 2, steps.length - LONGEST_PATH, '…');
    throw new WireError(`${steps.reverse().join('.')}: ${cause}`);
  }

  private subscript(): string {
    if (!this.holder?.repeated) return '';
    const key = this.type.isEntry ? this.values.get(this.field(1)) : undefined;
    return `[${key ? describe(key[0]) : this.parent?.values.get(this.holder)?.indexOf(this)}]`;
  }

  private keeps(bytes: Uint8Array): boolean {
    if (!this.settings.keepUnknown || this.type.wellKnown || this.type.isEntry) return false;
    this.settings.weigh?.(4);
    (this.kept ??= []).push(bytes);
    return true;
  }
}

/** The root of a tree, still empty. */
export function plant(types: MessageTypes, typeName: string, settings: Partial<TreeSettings> = {}): Tree {
  const type = types.get(typeName);
  if (!type) throw new WireError(`The schema has no message ${describe(typeName)}.`);
  const {
    deepest = DEEPEST_MESSAGE,
    byteOffset = 0,
    unknown,
    keepUnknown,
    rawStrings,
    trees,
    weigh,
  } = settings;
  return new Tree(type, { types, deepest, byteOffset, unknown, keepUnknown, rawStrings, trees, weigh });
}

export function isWritten(field: FieldType, values: readonly Value[]): boolean {
  return field.repeated || field.hasPresence || !isZero(values[0]);
}

// -0 is not zero: it has a bit set.
function isZero(value: Value | undefined): boolean {
  if (ArrayBuffer.isView(value)) return value.length === 0;
  return Object.is(value, 0) || value === 0n || value === '' || value === false;
}
