import { Enum, type Field, type NamespaceBase, type Root, Service, Type } from 'protobufjs';
import {
  type Declaration,
  type EnumDeclaration,
  type FieldDeclaration,
  type FileDeclaration,
  flag,
  type MessageDeclaration,
  type Scope,
  type ServiceDeclaration,
} from '../declarations.js';
import { integerOf, MAX_FIELD_NUMBER, MAX_INT32 } from '../language.js';
import type { Range, Reserved } from '../model.js';
import { unexpected } from './cursor.js';
import { checkLabel, pseudoOptions } from './field.js';
import type { Masked, Piece } from './mask.js';
import { SyntaxFault } from './tokens.js';

type MaskedRanges = readonly (string | readonly number[])[] | undefined;

/** Turns what protobufjs made of a masked file into declarations. */
export function unmask(root: Root, { header, indexed }: Masked): Scope & Pick<FileDeclaration, 'services'> {
  function pieceOf(mask: string | number): Piece {
    return indexed[typeof mask === 'number' ? mask : Number(mask.slice(1))]!;
  }

  const textOf = (mask: string) => pieceOf(mask).token.text;

  function numberOf(mask: number): number {
    const { token } = pieceOf(mask);
    if (/^[1-9]\d*$/.test(token.text) && token.kind === 'number') return Number(token.text);
    const integer = token.kind === 'number' ? integerOf(token.text) : undefined;
    if (integer === undefined) throw unexpected(token, 'an integer');
    return Number(integer);
  }

  function declaration(mask: string): Declaration {
    const { token, note } = pieceOf(mask);
    if (token.text.includes('.')) throw unexpected(token, 'a name without dots');
    return { name: token.text, comment: note.comment, place: note.place, options: note.options };
  }

  function scope({ nestedArray }: NamespaceBase): Scope {
    const types = nestedArray.filter((each) => each instanceof Type);
    const isExtend = ({ name }: Type) => pieceOf(name).note.isExtend;
    return {
      messages: types.filter((each) => !isExtend(each)).map(message),
      enums: nestedArray.filter((each) => each instanceof Enum).map(enumeration),
      extensions: types.filter(isExtend).flatMap((block) => fields(block, textOf(block.name))),
    };
  }

  function message(type: Type): MessageDeclaration {
    const { note } = pieceOf(type.name);
    if (flag(note, 'map_entry'))
      throw new SyntaxFault(note.place, 'map_entry cannot be set: write map<K, V>');
    const max = flag(note, 'message_set_wire_format') ? MAX_INT32 - 1 : MAX_FIELD_NUMBER;
    return {
      ...declaration(type.name),
      ...scope(type),
      visibility: note.visibility,
      fields: fields(type, undefined),
      oneofs: type.oneofsArray.map(({ name }) => declaration(name)),
      reserved: reserved(type.reserved, max),
      extensionRanges: (type.extensions ?? []).map((ends) => range(ends, max)),
    };
  }

  function fields({ fieldsArray }: Type, extendee: string | undefined): FieldDeclaration[] {
    // A masked number is a token's index, so this is the order in the file.
    return fieldsArray.toSorted((a, b) => a.id - b.id).map((each) => field(each, extendee));
  }

  function field(masked: Field, extendee: string | undefined): FieldDeclaration {
    const { name, comment, place } = declaration(masked.name);
    const { note } = pieceOf(masked.name);
    const { label, mapKey, isGroup = false } = note;
    const type = isGroup ? name : textOf(masked.type);
    checkLabel(note, header.syntax, masked.partOf !== null);
    const { options, jsonName, defaultValue } = pseudoOptions(note, type);
    return {
      name: isGroup ? name.toLowerCase() : name,
      comment,
      place,
      options,
      number: numberOf(masked.id),
      label,
      type,
      mapKey,
      isGroup,
      oneof: masked.partOf ? textOf(masked.partOf.name) : undefined,
      extendee,
      jsonName,
      defaultValue,
    };
  }

  function enumeration(masked: Enum): EnumDeclaration {
    return {
      ...declaration(masked.name),
      visibility: pieceOf(masked.name).note.visibility,
      values: Object.keys(masked.values).map((name) =>
        Object.assign(declaration(name), { number: numberOf(masked.values[name]!) }),
      ),
      reserved: reserved(masked.reserved, MAX_INT32),
    };
  }

  function service(masked: Service): ServiceDeclaration {
    const methods = masked.methodsArray.map((method) => ({
      ...declaration(method.name),
      input: textOf(method.requestType),
      output: textOf(method.responseType),
      clientStreaming: method.requestStream === true,
      serverStreaming: method.responseStream === true,
    }));
    return { ...declaration(masked.name), methods };
  }

  function range([from = 0, to = from]: readonly number[], max: number): Range {
    return { from: numberOf(from), to: pieceOf(to).token.text === 'max' ? max : numberOf(to) };
  }

  function reserved(masked: MaskedRanges, max: number): Reserved {
    const ranges: Range[] = [];
    const names: string[] = [];
    for (const ends of masked ?? []) {
      if (typeof ends === 'string') continue;
      const { token } = pieceOf(ends[0] ?? 0);
      if (token.kind !== 'number' && ends[0] === ends[1]) names.push(token.text);
      else ranges.push(range(ends, max));
    }
    return { ranges, names };
  }

  return {
    ...scope(root),
    services: root.nestedArray.filter((each) => each instanceof Service).map(service),
  };
}
