// `check` loads this file, so it must import nothing that loads Babel.
import type { Family, FieldType, MessageType, SlotType, Value, Variant } from '../narrow/model.js';
import { isField, membersOf } from '../profile/slots.js';
import type { MessageRule, OneofRule, Ref, Rule, Table } from '../runtime/guards/table.js';
import type { LeafKind } from '../runtime/leaves.js';
import type { Enum, Field, Message } from '../schema/model.js';
import { isAny, isEmptyType, isNullValue, leafOf } from '../schema/traits.js';
import { sortedByKey } from '../support/words.js';
import { isShared, sharedVariants } from './typing/aliases.js';
import type { Naming } from './typing/typing.js';

/** The types as data. The guards, `check` and the JSON Schema all read this one table. */
export function tableOf(naming: Naming): Table {
  return new Rules(naming).table();
}

/** Follows `Typing` case by case. */
class Rules {
  /** Rules that no type is named for. A `:` in each name keeps it apart from those. */
  readonly #shared = new Map<string, Rule>();

  constructor(private readonly naming: Naming) {}

  table(): Table {
    const { model, names, aliases } = this.naming;
    const named = [
      ...[...aliases.families].map(([family, name]) => [name, this.#family(family, name)] as const),
      ...[...model.messages].map(([message, type]) => [names.of(message), this.#declared(type)] as const),
      ...[...aliases.slots].map(([slot, name]) => [name, this.#narrowed(slot)] as const),
      ...[...model.enums.keys()].map(
        (type) => [names.of(type), { kind: 'enum', values: this.#valueNames(type) }] as const,
      ),
    ];
    return Object.fromEntries<Rule>([...named, ...sortedByKey(this.#shared)]);
  }

  #share(name: string, rule: Rule): Ref {
    this.#shared.set(name, rule);
    return name;
  }

  #declared(type: MessageType): Rule {
    const { message, shape, value } = type;
    if (shape !== 'wellKnown') return this.#message(type);
    if (value.kind === 'leaf') return this.#leaf(value);
    return { kind: 'any', label: this.naming.names.of(message), unset: true };
  }

  /** `items` stands in for the value of a container's field. */
  #message({ message, shape, fields, oneofs }: MessageType, items?: Ref): MessageRule {
    const name = this.naming.names.of(message);
    const all = [...fields.values()];
    const entries = all.flatMap((each) => each.keys.map((key) => [key, this.#field(each, items)] as const));
    return {
      kind: 'message',
      name,
      fields: Object.fromEntries(entries),
      required: some(all.flatMap(({ required, keys }) => (required ? keys : []))),
      nullable: some(all.flatMap(({ nullable, keys }) => (nullable ? keys : []))),
      twins: some(all.flatMap(({ keys }) => (keys.length > 1 ? [keys as [string, string]] : []))),
      oneofs:
        shape === 'wrapper' ? [{ label: name, unset: true }] : some(oneofs.map((each) => this.#oneof(each))),
    };
  }

  #oneof({ site, wide, variants }: SlotType): OneofRule {
    return {
      label: site.label,
      members: membersOf(site).flatMap((member) => this.#keys(member)),
      variants: wide ? undefined : variants.flatMap(({ member }) => this.#keys(member)),
      unset: hasUnset(variants),
    };
  }

  #fieldType(field: Field): FieldType | undefined {
    return this.naming.model.messages.get(field.parent)?.fields.get(field);
  }

  #keys(field: Field | undefined): readonly string[] {
    return (field && this.#fieldType(field)?.keys) ?? [];
  }

  #field({ field, value }: FieldType, item = this.#value(value)): Ref {
    if (field.cardinality === 'list') return { kind: 'list', item };
    if (!field.mapKey) return item;
    return { kind: 'map', key: leafOf({ kind: 'scalar', name: field.mapKey }) as LeafKind, item };
  }

  #value(value: Value): Ref {
    switch (value.kind) {
      case 'leaf':
        return this.#share(`:${[value.leaf, ...value.forms].join('-')}`, this.#leaf(value));
      case 'enum':
        return this.#enum(value);
      case 'message':
        return this.#container(value.type, value.items);
      case 'wrapper':
      case 'any':
        return value.slot ? this.#slot(value.slot) : this.#named(value.type);
      case 'omitted':
        return { kind: 'unknown' };
    }
  }

  #named(message: Message): Ref {
    const { model, names } = this.naming;
    return model.messages.has(message) ? names.of(message) : { kind: 'unknown' };
  }

  #leaf({ leaf, forms }: Extract<Value, { kind: 'leaf' }>): Rule {
    if (leaf === 'value') return { kind: 'json' };
    if (leaf !== 'struct' && leaf !== 'listValue') return { kind: 'leaf', leaf, forms: some(forms) };
    const item = this.#share(':value', { kind: 'json' });
    return leaf === 'struct' ? { kind: 'map', key: 'string', item } : { kind: 'list', item };
  }

  #valueNames(type: Enum): string[] {
    return this.naming.model.enums.get(type)?.values.map(({ name }) => name) ?? [];
  }

  #enum({ type, forms, dropped }: Extract<Value, { kind: 'enum' }>): Ref {
    const name = this.naming.names.of(type);
    const [hasNames, hasNumbers] = [forms.includes('string'), forms.includes('number')];
    const extra = hasNames && dropped !== undefined ? [dropped] : [];
    if (!hasNumbers && extra.length === 0 && !isNullValue(type)) return name;
    const values = [
      ...(hasNames ? [...this.#valueNames(type), ...extra] : []),
      ...(hasNumbers && type.closed ? new Set(type.values.map(({ number }) => number)) : []),
      ...(isNullValue(type) ? [null] : []),
    ];
    const open = (hasNumbers && !type.closed) || undefined;
    return this.#share(`${name}:${[...forms, ...extra].join('-')}`, { kind: 'enum', values, open });
  }

  #container(message: Message, items: SlotType | undefined): Ref {
    const type = this.naming.model.messages.get(message);
    return type && items && !items.wide ? this.#message(type, this.#slot(items)) : this.#named(message);
  }

  #slot(slot: SlotType): Ref {
    if (slot.wide) return this.#named(slot.site.message);
    return this.naming.aliases.slots.get(slot) ?? this.#narrowed(slot);
  }

  #narrowed({ site, family, variants }: SlotType): Rule {
    const own = variants.filter((variant) => !isShared(this.naming.model, family, variant));
    const rule = this.#union(site.label, site.message, own);
    const held = isField(site.holder) ? this.#fieldType(site.holder)?.value : undefined;
    const anyPrefix = held?.kind === 'any' && held.anyPrefix;
    return {
      ...rule,
      family: family && this.naming.aliases.families.get(family),
      ...(anyPrefix && { anyPrefix }),
    };
  }

  #family(family: Family, name: string): Rule {
    return this.#union(name, family.message, sharedVariants(this.naming.model, family));
  }

  #union(label: string, message: Message, variants: readonly Variant[]): Extract<Rule, { label: string }> {
    const unset = hasUnset(variants);
    if (isAny(message)) {
      const payloads = variants.flatMap(({ name, payload }) =>
        payload ? [[name, this.#payload(payload)] as const] : [],
      );
      return { kind: 'any', label, payloads: Object.fromEntries(payloads), unset };
    }
    const isNarrowed = ({ items }: Variant) => items !== undefined && !items.wide;
    const containers = variants
      .filter(isNarrowed)
      .flatMap(({ member, items }) =>
        this.#keys(member).map((key) => [key, this.#container(member?.type as Message, items)] as const),
      );
    return {
      kind: 'slot',
      label,
      wrapper: this.naming.names.of(message),
      variants: some(variants.flatMap((variant) => (isNarrowed(variant) ? [] : this.#keys(variant.member)))),
      containers: containers.length > 0 ? Object.fromEntries(containers) : undefined,
      unset,
    };
  }

  /** A type with a JSON form of its own stands under `value`. */
  #payload(payload: Message): Ref {
    const value = this.#named(payload);
    const shape = this.naming.model.messages.get(payload)?.shape;
    if (typeof value !== 'string' || (shape !== 'wellKnown' && !isEmptyType(payload))) return value;
    const required = isEmptyType(payload) ? undefined : ['value'];
    return { kind: 'message', name: value, fields: { value }, required };
  }
}

function hasUnset(variants: readonly Variant[]): true | undefined {
  return variants.some(({ member, payload }) => !member && !payload) || undefined;
}

/** The table leaves out what is empty. */
function some<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
