import { formOf, type Form, type LeafKind } from '../../runtime/leaves.js';
import { annotationOf } from '../../schema/annotations.js';
import { firstNameByNumber, namesOf } from '../../schema/enum-names.js';
import type { Enum, Field, Message } from '../../schema/schema.js';
import * as traits from '../../schema/traits.js';
import { remember } from '../../support/remember.js';
import { fact, OTHER } from '../facts.js';
import { listedCount, styleCount, UNSET, type FieldCount } from '../profile.js';
import { fieldSlot, memberId, type Slot } from '../slots.js';
import type { Count, Marks } from './marks.js';
import { tagValue, type TagValue } from './signatures.js';

/** Where a value stands: in a field under one of its keys, or else as a root or as an `Any`'s payload. */
export interface Position {
  readonly marks: Marks;
  readonly field?: Field;
  readonly key?: string;
  /** If the field is a wrapper's member, the wrapper's slot. */
  readonly slot?: Slot;
  /** Whether the field is an enum tag, a recorded string or a recorded map. */
  readonly isTag?: boolean;
  /** Its index, if it is a lone tag. */
  readonly lone?: number;
  /** What else each value adds to. */
  readonly counts?: readonly Count[];
}

export interface EnumMark {
  readonly mark: number;
  /** If the field is a tag. */
  readonly tagValue: TagValue | undefined;
}

const FORMS = { plain: 0, number: 1, bigint: 1, string: 2, nonFinite: 3 };
const ZERO = 4;
const OTHER_NUMBER = Symbol();

/** Gives the mark for each thing that a field can hold. That of a single value also says that it is present. */
export class FieldMarks {
  readonly kind: 'message' | 'enum' | 'any' | LeafKind;
  readonly cardinality: Field['cardinality'];
  readonly field: Field | undefined;
  readonly key: string;
  readonly isSecondKey: boolean;
  readonly isTag: boolean;
  readonly lone: number | undefined;
  readonly holdsNull: boolean;
  readonly mapKey: LeafKind;
  /** The only strings that its annotation allows. */
  readonly listed: readonly string[] | undefined;

  readonly #position: Position;
  readonly #leaves: (number | undefined)[] = new Array<undefined>(2 * ZERO);
  readonly #items: (number | undefined)[] = [];
  #named: Map<unknown, EnumMark> | undefined = undefined;
  #payloads: Map<string, number> | undefined = undefined;
  #texts: Map<string, number> | undefined = undefined;
  #present: number | undefined = undefined;
  #empty: number | undefined = undefined;
  #null: number | undefined = undefined;

  constructor(
    readonly type: Field['type'],
    position: Position,
  ) {
    const { field, key, isTag = false } = position;
    this.kind =
      type.kind === 'enum' ? 'enum' : traits.isAny(type) ? 'any' : (traits.leafOf(type) ?? 'message');
    this.cardinality = field?.cardinality ?? 'single';
    this.field = field;
    this.key = key ?? '';
    this.isSecondKey = key !== undefined && key !== field?.jsonName;
    this.isTag = isTag;
    this.lone = position.lone;
    this.holdsNull = this.cardinality === 'single' && traits.holdsNull(type);
    this.mapKey = traits.leafOf({ kind: 'scalar', name: field?.mapKey ?? 'string' }) ?? 'string';
    this.listed = field && annotationOf(field).strings;
    this.#position = position;
  }

  /** For a list or a map. */
  present(isEmpty: boolean): number {
    const { marks } = this.#position;
    if (!isEmpty) return (this.#present ??= marks.add(...this.#presence()));
    return (this.#empty ??= marks.add(...this.#presence('empty')));
  }

  /** For a string in a field that has a list of them. */
  text(value: string): number {
    const count = this.listed?.includes(value) ? listedCount(value) : 'unlisted';
    const isEmpty = value === '' && this.#hidesZero();
    return remember((this.#texts ??= new Map<string, number>()), `${isEmpty} ${count}`, () =>
      this.#add(this.#counts(count, isEmpty && 'empty'), []),
    );
  }

  null(): number {
    return (this.#null ??= this.#position.marks.add(this.#counts('null', this.isSecondKey && 'protoKey')));
  }

  /** For a leaf, or with no arguments for a message. */
  value(form: Form | 'plain' = 'plain', isZero = false): number {
    return (this.#leaves[FORMS[form] + (isZero ? ZERO : 0)] ??= this.#newValue(form, isZero));
  }

  /** Whether JSON could hold an enum's value so. */
  isEnumForm(value: unknown): boolean {
    if (value === null) return traits.isNullValue(this.type);
    return typeof value === 'string' || formOf('int32', value) === 'number';
  }

  /** For a value in such a form. Nothing if this enum does not take it. */
  enumValue(value: unknown): EnumMark | undefined {
    return this.#named?.get(value) ?? this.#newEnumValue(value);
  }

  /** For an `Any`. Without a payload it is unset. */
  payload(payload?: Message, url = ''): number {
    const name = payload?.fullName ?? UNSET;
    const isOther = payload !== undefined && url !== traits.TYPE_URL_PREFIX + name;
    const isBare = isOther && url === `/${name}`;
    return remember(
      (this.#payloads ??= new Map<string, number>()),
      `${Number(isOther) + Number(isBare)}${name}`,
      () => {
        const slot = this.field && fieldSlot(this.field);
        if (!slot) return this.#add([], []);
        const counts = this.#counts(isOther && 'otherPrefix', isBare && 'barePrefix');
        return this.#add([...counts, ['slots', slot.id, name]], [fact.variant(slot, name)]);
      },
    );
  }

  /** For a wrapper's member that stands at this index of a short container. */
  item(index: number): number {
    const { marks, slot, field } = this.#position;
    return (this.#items[index] ??= marks.add([], slot && field ? [fact.item(slot, index, field.name)] : []));
  }

  #newValue(form: Form | 'plain', isZero: boolean): number {
    const { field, type } = this;
    const counts = this.#counts(form !== 'plain' && (form === 'bigint' ? 'number' : form));
    if (this.kind === 'message' && type.kind === 'message') counts.push(['messages', type.fullName]);
    if (!isZero || !field || !this.#hidesZero()) return this.#add(counts, []);
    const isText = this.kind === 'string' || this.kind === 'bytes';
    return isText
      ? this.#add([...counts, ...this.#counts('empty')], [])
      : this.#add(counts, [fact.zero(field)]);
  }

  #hidesZero(): boolean {
    return this.field?.presence === 'implicit' && this.cardinality === 'single';
  }

  #newEnumValue(value: unknown): EnumMark | undefined {
    const { values, closed } = this.type as Enum;
    const field = this.field as Field;
    const declared = values.find(({ name, number }) => value === name || (value ?? 0) === number);
    const names = !declared && typeof value === 'string' ? namesOf(this.type as Enum) : undefined;
    const known = declared ?? names?.find(value as string);
    const style = names?.meaning(value as string)?.style;
    if (!known && (closed || typeof value !== 'number')) return undefined;
    // All other numbers share one mark, or there would be no end of marks.
    return remember((this.#named ??= new Map<unknown, EnumMark>()), known ? value : OTHER_NUMBER, () => {
      const name = (known && firstNameByNumber(this.type as Enum).get(known.number)) ?? OTHER;
      const counts = value === null ? [] : this.#counts(typeof value === 'string' ? 'string' : 'number');
      if (style) counts.push(...this.#counts(styleCount(style)));
      if (known && value !== null) counts.push(['enumValues', memberId(field), known.name]);
      const mark = this.#add(counts, [fact.value(field, name)]);
      return {
        mark,
        tagValue: this.isTag && this.cardinality === 'single' ? tagValue(field, name, this.lone) : undefined,
      };
    });
  }

  #add(valueCounts: readonly Count[], valueFacts: readonly string[]): number {
    const { marks, field, counts: always = [] } = this.#position;
    const [counts, facts] = this.cardinality === 'single' ? this.#presence() : [[], []];
    counts.push(...valueCounts, ...always);
    // What a wrapper's member holds is no fact of the message around the wrapper.
    if (field && !traits.isWrapper(field.parent)) facts.push(...valueFacts);
    return marks.add(counts, facts);
  }

  #presence(also: FieldCount | false = false): [Count[], string[]] {
    const { field, slot } = this.#position;
    const counts = this.#counts('present', this.isSecondKey && 'protoKey', also);
    if (!field) return [counts, []];
    if (slot) return [[...counts, ['slots', slot.id, field.name]], [fact.variant(slot, field.name)]];
    return [counts, traits.itemsOf(field.parent) ? [] : [fact.present(field)]];
  }

  #counts(...names: (FieldCount | false)[]): Count[] {
    const { field } = this;
    const id = field && memberId(field);
    return id ? names.filter((name) => name !== false).map((name) => ['fields', id, name]) : [];
  }
}
