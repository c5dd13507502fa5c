import { readBinary } from '../../runtime/wire/decode.js';
import { fromJson } from '../../runtime/wire/from-json.js';
import { numberText } from '../../runtime/wire/scalars.js';
import { Tree, type Value, WireError } from '../../runtime/wire/tree.js';
import {
  type FieldType,
  link as linkTable,
  type MessageType,
  type MessageTypes,
} from '../../runtime/wire/types.js';
import { type Literal, type Place, refusal, type Setting } from '../declarations.js';
import { googleFile } from '../google.js';
import { MAX_OPTION_DEPTH } from '../language.js';
import { link } from '../link.js';
import type { Target } from '../linking/surroundings.js';
import { visibleFiles } from '../linking/symbols.js';
import type { Schema } from '../schema.js';
import { wireTable } from '../wire-table.js';
import type { Descriptor } from './descriptor.js';

/** Restates the options of one declaration as source would set them. Those that it does not know are dropped. */
export type OptionReader = (descriptor: Descriptor, target: Target, place: Place | undefined) => Setting[];

const STANDARD = wireTable(link([googleFile('google/protobuf/descriptor.proto')]));

/** Reads the options that `descriptor.proto` declares, which are all that linking needs. */
export const readStandardOptions: OptionReader = optionReader(linkTable(STANDARD), new Set());

/** For each file of a linked schema, a reader that also knows the custom options that the file can see. */
export function customOptionReaders(schema: Schema): (fileName: string) => OptionReader {
  const table = wireTable(schema);
  const own = new Map(table.messages.map(([name, fields]) => [name, fields]));
  // The schema's copy of descriptor.proto may be older than ours, or newer. Later rows win.
  const types = linkTable({
    messages: [
      ...table.messages,
      ...STANDARD.messages.map(([name, fields]) => [name, [...fields, ...(own.get(name) ?? [])]] as const),
    ],
    enums: [...STANDARD.enums, ...table.enums],
  });
  const files = new Map(schema.files.map((file) => [file.name, file]));
  return (fileName) => {
    const visible = [...visibleFiles(files.get(fileName)!, files, 'extension')];
    const extensions = visible.flatMap((file) => file.extensions.map(({ jsonName }) => jsonName));
    return optionReader(types, new Set(extensions));
  };
}

function optionReader(types: MessageTypes, extensions: ReadonlySet<string>): OptionReader {
  const hosts = new Map<Target, MessageType>();
  return (descriptor, target, place) => {
    const raw = descriptor.raw('options');
    if (raw === undefined) return [];
    const host = hosts.get(target) ?? withOnly(extensions, types.get(`google.protobuf.${target}Options`)!);
    hosts.set(target, host);
    const isBinary = ArrayBuffer.isView(raw);
    const tree = new Tree(host, {
      types,
      deepest: MAX_OPTION_DEPTH,
      rawStrings: true,
      byteOffset: isBinary ? raw.byteOffset : 0,
    });
    try {
      return settingsOf(isBinary ? readBinary(tree, raw as Uint8Array) : fromJson(tree, raw));
    } catch (error) {
      throw error instanceof WireError ? refusal(descriptor.path, place, `${error.message}.`) : error;
    }
  };
}

/** Unrelated files may give their options one number, so a number means the option that this file imports. */
function withOnly(extensions: ReadonlySet<string>, type: MessageType): MessageType {
  const fields = [...type.byKey].filter(([key]) => !key.startsWith('[') || extensions.has(key));
  const byNumber = new Map(fields.map(([, field]) => [field.number, field]));
  return { ...type, byKey: new Map(fields), byNumber };
}

function settingsOf(tree: Tree): Setting[] {
  const payloadType = tree.type.wellKnown === 'Any' && tree.payloadType();
  if (payloadType) {
    const content = tree.get(2) as Tree | Uint8Array;
    const payload = content instanceof Tree ? content : readBinary(tree.child(payloadType), content);
    return [
      { name: `[${tree.get(1) as string}]`, value: { kind: 'message', settings: settingsOf(payload) } },
    ];
  }
  return tree.values
    .entries()
    .flatMap(([field, values]) =>
      values.map((value) => ({ name: field.name.replace('[', '[.'), value: literalOf(field, value) })),
    );
}

function literalOf(field: FieldType, value: Value): Literal {
  if (value instanceof Tree) return { kind: 'message', settings: settingsOf(value) };
  if (typeof value === 'string') return { kind: 'string', bytes: new TextEncoder().encode(value) };
  // A copy, or the whole descriptor set would be posted to each worker.
  if (typeof value === 'object') return { kind: 'string', bytes: new Uint8Array(value) };
  if (typeof value !== 'number') return { kind: 'word', text: String(value) };
  const name = field.kind === 'enum' ? field.type.names.get(value) : undefined;
  return { kind: 'word', text: name ?? numberText(value) };
}
