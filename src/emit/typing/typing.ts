import * as t from '@babel/types';
import type { FieldType, MessageType, Model, SlotType, Value } from '../../narrow/model.js';
import { UNSET } from '../../profile/model.js';
import type { Form } from '../../runtime/leaves.js';
import type { Enum, Field, Message } from '../../schema/model.js';
import { isNullValue, isNumeric } from '../../schema/traits.js';
import * as ast from '../ast.js';
import type { Names } from '../names.js';
import type { EmitOptions } from '../options.js';
import type { Aliases, Helper } from './aliases.js';
import { unsetMarker } from './helpers.js';
import { slotUnion, wrapperArms } from './slots.js';

export interface Naming {
  readonly model: Model;
  readonly options: EmitOptions;
  readonly names: Names;
  readonly aliases: Aliases;
}

type Leaf = Extract<Value, { kind: 'leaf' }>;

const NUMBER_FORMS: Readonly<Record<Form, () => t.TSType>> = {
  number: t.tsNumberKeyword,
  string: t.tsStringKeyword,
  bigint: t.tsBigIntKeyword,
  nonFinite: () => ast.union(['NaN', 'Infinity', '-Infinity'].map(ast.literal)),
};

// What the compiler finds on every object, `{}` included.
const INHERITED = new Set([
  'constructor',
  'hasOwnProperty',
  'isPrototypeOf',
  'propertyIsEnumerable',
  'toLocaleString',
  'toString',
  'valueOf',
]);

/** Writes the model's types for one file, and notes what that file must declare or import for them. */
export class Typing {
  readonly usedHelpers = new Set<Helper>();
  readonly usedEnums = new Set<Enum>();
  usesTypes = false;
  readonly naming: Naming;
  readonly modifiers: ast.Modifiers;
  readonly #isOutside: boolean;

  /** Outside `types.ts`, names go through the namespaces `types` and `enums`. */
  constructor(naming: Naming, place: 'inside' | 'outside') {
    this.naming = naming;
    this.modifiers = { readonly: naming.options.readonly };
    this.#isOutside = place === 'outside';
  }

  named(name: string, ...parameters: t.TSType[]): t.TSType {
    this.usesTypes = true;
    return ast.reference(this.#isOutside ? `types.${name}` : name, ...parameters);
  }

  message(message: Message, ...parameters: t.TSType[]): t.TSType {
    const { model, names } = this.naming;
    return model.messages.has(message) ? this.named(names.of(message), ...parameters) : t.tsUnknownKeyword();
  }

  helper(helper: Helper, ...parameters: t.TSType[]): t.TSType {
    this.usedHelpers.add(helper);
    return this.named(this.naming.aliases.helpers.get(helper) ?? helper, ...parameters);
  }

  messageType(message: Message): MessageType {
    return this.naming.model.messages.get(message) as MessageType;
  }

  fieldType(field: Field): FieldType {
    return this.messageType(field.parent).fields.get(field) as FieldType;
  }

  /** Whether a wrapper's member goes without its key. One that is a slot keeps it, or a union could be its own arm. */
  isBare({ value }: FieldType): boolean {
    return this.naming.options.unions === 'bare' && value.kind !== 'wrapper' && value.kind !== 'any';
  }

  /** What a field holds when it is present. `item` stands in for its value. */
  field({ field, value }: FieldType, item = this.value(value)): t.TSType {
    if (field.cardinality === 'list') return ast.list(item, this.modifiers);
    return field.cardinality === 'map' ? ast.shape(ast.anyKey(item, this.modifiers)) : item;
  }

  value(value: Value): t.TSType {
    switch (value.kind) {
      case 'leaf': {
        const { leaf, wellKnown } = value;
        const isBoxed = isNumeric(leaf) || leaf === 'bool' || leaf === 'string' || leaf === 'bytes';
        return wellKnown && !isBoxed ? this.message(wellKnown) : this.leaf(value);
      }
      case 'enum':
        return this.#enum(value);
      case 'message':
        return this.container(value.type, value.items);
      case 'wrapper':
      case 'any':
        return value.slot ? this.slot(value.slot) : this.message(value.type);
      case 'omitted':
        return t.tsUnknownKeyword();
    }
  }

  container(message: Message, items: SlotType | undefined): t.TSType {
    return items && !items.wide ? this.message(message, this.slot(items)) : this.message(message);
  }

  /** A slot of a wrapper type or of `Any`: by its name if it has one. */
  slot(slot: SlotType): t.TSType {
    const alias = this.naming.aliases.slots.get(slot);
    if (alias !== undefined) return this.named(alias);
    return slot.wide ? this.message(slot.site.message) : slotUnion(this, slot);
  }

  /** All that the schema lets a wrapper hold. */
  wrapper(message: Message): t.TSType {
    const members = [...message.fields.map((member) => ({ name: member.name, member })), { name: UNSET }];
    const variants = members.map((variant) => ({ ...variant, reason: 'schema' as const }));
    return ast.union(wrapperArms(this, message, variants));
  }

  /** The body of a message that has no fields. */
  noFields(): t.TSTypeElement[] {
    return [unsetMarker()];
  }

  /** What reading this key gives on an object that lacks it, if that is not `undefined`. */
  inherited(key: string): t.TSType[] {
    return INHERITED.has(key)
      ? [t.tsIndexedAccessType(ast.reference('globalThis.Object'), ast.literal(key))]
      : [];
  }

  leaf({ leaf, forms }: Leaf): t.TSType {
    if (isNumeric(leaf)) return ast.union(forms.map((form) => NUMBER_FORMS[form]()));
    if (leaf === 'bool') return t.tsBooleanKeyword();
    if (leaf === 'value') return this.helper('JsonValue');
    if (leaf === 'listValue') return ast.list(this.helper('JsonValue'), this.modifiers);
    if (leaf === 'struct') return ast.shape(ast.anyKey(this.helper('JsonValue'), this.modifiers));
    return t.tsStringKeyword();
  }

  /** The names of an enum's values. In two of the styles the enum itself holds their numbers. */
  enumNames(type: Enum): t.TSType {
    const { names, options } = this.naming;
    const name = `${this.#isOutside ? 'enums.' : ''}${names.of(type)}`;
    this.usedEnums.add(type);
    return (options.enums ?? 'union') === 'union'
      ? ast.reference(name)
      : ast.operator('keyof', ast.typeOf(name));
  }

  #enum({ type, forms, dropped }: Extract<Value, { kind: 'enum' }>): t.TSType {
    const arms: t.TSType[] = [];
    if (forms.includes('string')) arms.push(this.enumNames(type), ...(dropped ? [ast.literal(dropped)] : []));
    if (forms.includes('number')) {
      const numbers = new Set(type.values.map(({ number }) => number));
      arms.push(...(type.closed ? [...numbers].map(ast.literal) : [t.tsNumberKeyword()]));
    }
    if (isNullValue(type)) arms.push(t.tsNullKeyword());
    return ast.union(arms);
  }
}

/** The imports that a file outside `types.ts` needs for the types that it has written. */
export function importsOf(typing: Typing, specifier: (module: string) => string): t.Statement[] {
  const modules = [...(typing.usedEnums.size > 0 ? ['enums'] : []), ...(typing.usesTypes ? ['types'] : [])];
  return modules.map((module) => ast.importTypesAs(module, specifier(module)));
}
