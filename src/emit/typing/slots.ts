import * as t from '@babel/types';
import type { Family, SlotType, Variant } from '../../narrow/model.js';
import { isField } from '../../profile/slots.js';
import type { Message } from '../../schema/model.js';
import { isAny, isEmptyType, TYPE_URL_PREFIX } from '../../schema/traits.js';
import * as ast from '../ast.js';
import { isShared, sharedVariants } from './aliases.js';
import { exclusiveChoice, memberType } from './oneofs.js';
import type { Typing } from './typing.js';

/** A narrowed slot, written out: its family by name, then what it has beyond that. */
export function slotUnion(typing: Typing, { site, family, variants }: SlotType): t.TSType {
  const held = site.kind === 'any' && isField(site.holder) ? typing.fieldType(site.holder).value : undefined;
  const anyPrefix = held?.kind === 'any' && held.anyPrefix;
  const name = family && !anyPrefix ? typing.naming.aliases.families.get(family) : undefined;
  const own =
    name === undefined
      ? variants
      : variants.filter((variant) => !isShared(typing.naming.model, family, variant));
  const arms = armsOf(typing, site.message, own, anyPrefix);
  return ast.union(name === undefined ? arms : [typing.named(name), ...arms]);
}

export function familyUnion(typing: Typing, family: Family): t.TSType {
  return ast.union(armsOf(typing, family.message, sharedVariants(typing.naming.model, family), false));
}

function armsOf(
  typing: Typing,
  message: Message,
  variants: readonly Variant[],
  anyPrefix: boolean,
): t.TSType[] {
  if (isAny(message)) return variants.map((variant) => payloadArm(typing, variant, anyPrefix));
  return wrapperArms(typing, message, variants);
}

/** `{ Key: Value }` for each variant, so that `'Key' in node` narrows. */
export function wrapperArms(typing: Typing, wrapper: Message, variants: readonly Variant[]): t.TSType[] {
  const isBare = typing.naming.options.unions === 'bare';
  // Where `null` stands beside the one member that is set, each arm has to name the other keys.
  if (!isBare && wrapper.fields.some((member) => typing.fieldType(member).nullable)) {
    return variants.length > 0 ? [ast.intersection(exclusiveChoice(typing, wrapper.fields, variants))] : [];
  }
  return variants.flatMap((variant) => {
    if (!variant.member) return typing.helper('Unset');
    const type = memberType(typing, variant.member, variant.items);
    if (typing.isBare(typing.fieldType(variant.member))) return type;
    return typing
      .fieldType(variant.member)
      .keys.map((key) => ast.shape(ast.property(key, type, typing.modifiers)));
  });
}

function payloadArm(typing: Typing, { name, payload }: Variant, anyPrefix: boolean): t.TSType {
  const { modifiers } = typing;
  if (!payload) return ast.shape(ast.property('@type', t.tsNeverKeyword(), { ...modifiers, optional: true }));
  const tag = ast.property(
    '@type',
    anyPrefix ? anyTypeUrl(name) : ast.literal(TYPE_URL_PREFIX + name),
    modifiers,
  );
  const shape = typing.naming.model.messages.get(payload)?.shape;
  if (shape === undefined) return ast.shape(tag, ast.anyKey(t.tsUnknownKeyword(), modifiers));
  if (shape !== 'wellKnown' && !isEmptyType(payload))
    return ast.intersection([ast.shape(tag), typing.message(payload)]);
  return ast.shape(
    tag,
    ast.property('value', typing.message(payload), { ...modifiers, optional: isEmptyType(payload) }),
  );
}

function anyTypeUrl(name: string): t.TSType {
  const parts = ['', `/${name}`].map((raw) => t.templateElement({ raw }));
  return t.tsLiteralType(t.templateLiteral(parts, [t.tsStringKeyword()]));
}
