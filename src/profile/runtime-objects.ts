// `JSON.stringify` of a runtime's own object looks much like ProtoJSON. To ignore what differs would drop its oneofs.
import { isObject } from '../runtime/leaves.js';
import type { Message, Oneof } from '../schema/schema.js';

const RECORDING = {
  'protobuf-es': 'toJsonString(schema, message)',
  'ts-proto':
    'JSON.stringify(Message.toJSON(message)), or as base64 lines of Message.encode if they hold an Any or a Duration',
  'proto-loader':
    "the bytes of the method's requestSerialize or responseSerialize, and read them as base64 lines",
  "Go's encoding/json": 'protojson.Marshal',
};

export interface RuntimeMark {
  /** What the data is, and how to record it, in sentences. */
  readonly words: string;
  /** Whether the key holds a oneof's member, which would be lost if it were ignored. */
  readonly holdsMember: boolean;
}

/** For a key that the message's type lacks. Nothing unless a runtime puts it there. */
export function runtimeMark(message: Message, key: string, value: unknown): RuntimeMark | undefined {
  if (key === '$typeName') return mark('protobuf-es', false);
  const oneof = oneofNamed(message, key);
  const isMember = (name: unknown) =>
    oneof?.fields.some((each) => letters(each.name) === letters(String(name)));
  if (!oneof) return undefined;
  if (typeof value === 'string') return isMember(value) ? mark('proto-loader', false) : undefined;
  if (isObject(value) && isMember(value.$case)) return mark('ts-proto', true);
  if (isObject(value) && isMember(value.case)) return mark('protobuf-es', true);
  const isGo =
    /^[A-Z]/.test(key) && (value === null || (isObject(value) && Object.keys(value).every(isMember)));
  return isGo ? mark("Go's encoding/json", value !== null) : undefined;
}

export function oneofNamed({ oneofs }: Message, key: string): Oneof | undefined {
  return oneofs.find(({ name }) => letters(name) === letters(key));
}

/** A sentence, with a space before it, for a time, a 64-bit number or bytes as a runtime holds them. */
export function runtimeValueHint(value: unknown): string {
  const keys = isObject(value) ? Object.keys(value).join() : '';
  return /^(?:(?:\$typeName,)?(?:seconds|nanos|seconds,nanos)|low,high(?:,unsigned)?|type,data|0(?:,\d+)*)$/.test(
    keys,
  )
    ? ' That is how a runtime holds it in memory, and not ProtoJSON. Record messages with a writer of ProtoJSON, such as toJsonString or protojson.Marshal, or as binary.'
    : '';
}

function mark(runtime: keyof typeof RECORDING, holdsMember: boolean): RuntimeMark {
  const what = runtime.startsWith('Go')
    ? `the output of ${runtime}`
    : `an object of ${runtime} as JSON.stringify writes it`;
  return {
    words: `This is ${what}, and not ProtoJSON. Record messages with ${RECORDING[runtime]}.`,
    holdsMember,
  };
}

function letters(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}
