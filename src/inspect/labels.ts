import { increase } from '../profile/profile.js';
import { isField, type Slot } from '../profile/slots.js';
import type { Field, Message, Oneof, Schema } from '../schema/schema.js';
import { isAny, localName } from '../schema/traits.js';

/** Names for people to read, with as much of the package as tells them apart. So `explain` takes each back. */
export class Labels {
  readonly #schema: Schema;
  readonly #uses = new Map<string, number>();

  constructor(schema: Schema) {
    this.#schema = schema;
    for (const name of schema.messages.keys()) for (const end of endings(name)) increase(this.#uses, end, 1);
  }

  message(message: Message): string {
    const shortest = localName(message).length;
    const isClear = (end: string) => end.length >= shortest && this.#uses.get(end) === 1;
    return endings(message.fullName).find(isClear) ?? message.fullName;
  }

  member(member: Field | Oneof): string {
    return `${this.message(member.parent)}.${isField(member) ? member.jsonName : member.name}`;
  }

  slot({ holder, via }: Slot): string {
    return [this.member(holder), ...via.map((field) => field.jsonName)].join('/');
  }

  /** A variant of a slot of `message`, from its key in the counts: a member's JSON name, or a payload's label. */
  variant(message: Message, name: string): string {
    const payload = isAny(message) ? this.#schema.messages.get(name) : undefined;
    if (payload) return this.message(payload);
    return message.fields.find((field) => field.name === name)?.jsonName ?? name;
  }
}

/** `c`, `b.c` and `a.b.c`. */
function endings(fullName: string): string[] {
  const parts = fullName.split('.');
  return parts.map((_, index) => parts.slice(-index - 1).join('.'));
}
