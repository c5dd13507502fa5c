import { assertCase, inSetting } from '../narrow/settings/named.js';
import { findMember, isField } from '../profile/slots.js';
import { isStringTag } from '../profile/tags.js';
import { findMessage } from '../schema/lookup.js';
import type { Declared, Field, Message, Oneof, Schema } from '../schema/schema.js';
import type { Property } from '../shape/shape.js';
import type { Shapes } from '../shape/shapes.js';
import { UsageError } from '../support/errors.js';
import { asText } from './jsdoc.js';

/** The setting `docs`: the user's comments on messages, fields and cases. They follow the schema's own. */
export class Docs {
  readonly #texts = new Map<Declared, string>();
  readonly #cases = new Map<Field, Map<string, string>>();

  constructor(shapes: Shapes, docs: Readonly<Record<string, string>> = {}) {
    inSetting('docs', () => {
      for (const [name, text] of Object.entries(docs)) {
        const [, subject, value] = /^([^(]*)\((.*)\)$/s.exec(name) ?? [];
        if (subject === undefined || value === undefined) {
          this.#texts.set(declaredAs(shapes.model.schema, name), asText(text));
          continue;
        }
        const tag = tagWith(shapes, findMessage(shapes.model.schema, subject), value);
        if (tag.oneof && (tag.name === value || tag.jsonName === value)) this.#texts.set(tag, asText(text));
        else this.#cases.set(tag, (this.#cases.get(tag) ?? new Map<string, string>()).set(value, text));
      }
    });
  }

  of(declared: Declared): string | undefined {
    return this.#texts.get(declared);
  }

  /** An editor shows no comment on a literal, so a tag has a line for each case that it may be here. */
  ofCases({ field, shape }: Property): string | undefined {
    const listed = shape.kind === 'literals' && shape.isListed ? shape.values : undefined;
    const numberOf = (name: string) =>
      field.type.kind === 'enum' ? field.type.values.find((each) => each.name === name)?.number : undefined;
    const lines = [...(this.#cases.get(field) ?? [])]
      .filter(([value]) => listed?.some((each) => each === value || each === numberOf(value)) ?? true)
      .map(([value, text]) => asText(`- \`${value}\`: ${text.replaceAll('\n', '\n  ')}`));
    return lines.length > 0 ? lines.join('\n') : undefined;
  }
}

/** A name with a dot is a field's, unless a message has it. */
function declaredAs(schema: Schema, name: string): Declared {
  try {
    return findMessage(schema, name);
  } catch (error) {
    if (!(error instanceof UsageError) || !name.includes('.')) throw error;
    return findMember(schema, name);
  }
}

/** The field that has this value, or the member of a oneof that has this name. The message's tag comes first. */
function tagWith(shapes: Shapes, message: Message, value: string): Field {
  const declared = shapes.reference(message) && shapes.declarationOf(message);
  const own = declared?.role === 'plain' && declared.tag ? [declared.tag.field] : [];
  const tags = [
    ...new Set([...own, ...message.fields.filter(({ type }) => type.kind === 'enum'), ...message.oneofs]),
  ];
  const fieldOf = (tag: Field | Oneof) => {
    if (!isField(tag)) return tag.fields.find(({ name, jsonName }) => name === value || jsonName === value);
    const has =
      tag.type.kind === 'enum' ? tag.type.values.some(({ name }) => name === value) : isStringTag(tag);
    return has ? tag : undefined;
  };
  const field = tags.map(fieldOf).find(Boolean);
  if (!field) assertCase({ message, case: value }, tags);
  return field as Field;
}
