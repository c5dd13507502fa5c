import type { Model } from '../narrow/types.js';
import type { Enum, Message, Service } from '../schema/schema.js';
import { isGoogleFile, localName } from '../schema/traits.js';
import { compareText } from '../support/words.js';

export type Declaration = Message | Enum | Service;

const KEYWORDS = `
  any arguments as await bigint boolean break case catch class const continue debugger default delete do else
  enum eval export exports extends false finally for function globalThis if implements import in infer
  instanceof interface intrinsic keyof let never new null number object package private protected public
  readonly require return static string super switch symbol this throw true try type typeof undefined unique unknown
  var void while with yield __esModule __proto__`;

// Every other export of ours gives way to the schema. See `indexFile`.
const FUNCTIONS = `
  getEnumValue getEnumInt getEnumString enumToIntMap enumToStringMap
  is assert validate walk match decode encode createPublisher dispatch`;

const keywords: ReadonlySet<string> = new Set(KEYWORDS.trim().split(/\s+/));

export function isKeyword(name: string): boolean {
  return keywords.has(name);
}

/** The one allocator of exported names. The schema's come first, and derived ones take what is left. */
export class Names {
  readonly #taken = new Set([...keywords, ...FUNCTIONS.trim().split(/\s+/)]);
  readonly #declared = new Map<Declaration, string>();

  constructor({ messages, enums, services }: Model) {
    const rivals = new Map<string, Declaration[]>();
    for (const each of [...messages.keys(), ...enums.keys(), ...services].sort(byClaim)) {
      const name = flat(localName(each));
      rivals.set(name, [...(rivals.get(name) ?? []), each]);
    }

    const waiting: [Declaration, string][] = [];
    for (const [name, all] of rivals) {
      const [first, second] = all;
      // Of two equal claims neither wins, so that the short name never changes its meaning.
      const winner = first && (!second || claim(first) < claim(second)) ? first : undefined;
      for (const each of all) {
        if (each === winner && this.isFree(name)) this.#declared.set(each, this.derive(name));
        else waiting.push([each, each === winner ? name : flat(each.fullName)]);
      }
    }
    for (const [each, name] of waiting) this.#declared.set(each, this.derive(name));
  }

  of(declaration: Declaration): string {
    const name = this.#declared.get(declaration);
    if (name === undefined) throw new TypeError(`${declaration.fullName} is not in the output`);
    return name;
  }

  isFree(name: string): boolean {
    return !this.#taken.has(name);
  }

  /** Takes a name, with as many `_` after it as make it new. */
  derive(wanted: string): string {
    let name = /^\d/.test(wanted) ? `_${wanted}` : wanted;
    while (!this.isFree(name)) name += '_';
    this.#taken.add(name);
    return name;
  }
}

function flat(name: string): string {
  return name.replaceAll('.', '_');
}

/** Lower is stronger: the user's own before Google's, a plain name before a nested one, no package before one. */
function claim(each: Declaration): number {
  const isNested = localName(each) !== each.name;
  return (isGoogleFile(each.file) ? 4 : 0) + (isNested ? 2 : 0) + (each.file.package === '' ? 0 : 1);
}

function byClaim(a: Declaration, b: Declaration): number {
  return claim(a) - claim(b) || compareText(a.fullName, b.fullName);
}
