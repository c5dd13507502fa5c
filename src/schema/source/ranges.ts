import { utf8 } from '../language.js';
import type { Range, Reserved } from '../schema.js';
import type { Cursor } from './cursor.js';
import { readBracketedSettings } from './settings.js';

/** What the `reserved` or the `extensions` statements of one message or enum list. */
export class Ranges {
  readonly #names: string[] = [];
  /** `to` is missing for `max`, whose value may depend on an option further down. */
  readonly #ranges: { from: number; to: number | undefined }[] = [];

  /** Reads a statement from after its keyword, up to its semicolon. Only `reserved` takes names. */
  read(cursor: Cursor, takesNames: boolean): void {
    do {
      const { kind } = cursor.peek();
      if (takesNames && kind === 'string') this.#names.push(utf8(cursor.string()));
      else if (takesNames && kind === 'word') this.#names.push(cursor.take().text);
      else {
        const from = cursor.integer();
        const to = !cursor.accept('to') ? from : cursor.accept('max') ? undefined : cursor.integer();
        this.#ranges.push({ from, to });
      }
    } while (cursor.accept(','));
    readBracketedSettings(cursor);
  }

  upTo(max: number): Reserved {
    return { ranges: this.#ranges.map(({ from, to = max }): Range => ({ from, to })), names: this.#names };
  }
}
