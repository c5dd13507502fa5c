import { own } from '../own.js';
import { payloadName } from '../variants.js';
import { assertPasses } from './api.js';
import type { Checks } from './checks.js';

/** The payloads that one of these type URLs can name. */
type PayloadOf<Payloads, Url extends string> = string extends Url
  ? Payloads[keyof Payloads] | undefined
  : Url extends ''
    ? undefined
    : {
        [Name in keyof Payloads & string]: Url extends `${string}/${Name}` ? Payloads[Name] : never;
      }[keyof Payloads & string];

type Any<Url> = { readonly typeUrl: Url; readonly value: Uint8Array };

export type Unpack<Payloads> = <Url extends string>(any: Any<Url>) => PayloadOf<Payloads, Url>;

/** By full name: how to decode a payload, and the name of the type that it must be of, if any. */
export type Decoders = {
  readonly [fullName: string]: readonly [decode: (bytes: Uint8Array) => unknown, typeName?: string];
};

export function createUnpack<Guard>(checks: Checks, decoders: Decoders): Guard {
  return (({ typeUrl, value }: Any<string>) => {
    const [decode, typeName] = own(decoders, payloadName(typeUrl)) ?? [];
    const payload = decode?.(value);
    if (typeName !== undefined) assertPasses(checks, typeName, payload);
    return payload;
  }) as Guard;
}
