import { OPTIONAL_RULES, type NarrowOptions } from '../../narrow/options.js';
import { SETTING_AGAINST } from '../../narrow/settings/settings.js';
import { fieldSlot, heldItemsSlot, isField } from '../../profile/slots.js';
import { LEAF_WORDS } from '../../runtime/leaves.js';
import { matching } from '../../schema/lookup.js';
import type { Field, Message, Oneof, Schema } from '../../schema/schema.js';
import { localName } from '../../schema/traits.js';
import { shellWord } from '../../support/words.js';
import type { Finding } from '../finding.js';

const OTHER_NUMBERS = [LEAF_WORDS.int32, LEAF_WORDS.uint32, LEAF_WORDS.float, LEAF_WORDS.double];

/** Names the flags that would remove the causes of rejections. */
export class Remedies {
  /** `typeNames` has the type's name for each message's full name. */
  constructor(
    private readonly schema: Schema,
    private readonly typeNames: ReadonlyMap<string, string>,
    private readonly options: NarrowOptions,
  ) {}

  forRule(rule: string): string | undefined {
    if (OPTIONAL_RULES.some((each) => each === rule)) return `--without ${rule}`;
    return rule === 'slots' && this.options.exact ? '--no-exact' : undefined;
  }

  forPlace(finding: Finding): string | undefined {
    const { exact, required, strict } = this.options;
    const naming = (flag: string) => {
      const names = this.#settingNames(finding);
      return names.length > 0 ? `${flag} ${shellWord(names.join(','))}` : this.forRule(finding.rule ?? '');
    };
    switch (finding.kind) {
      case 'missing':
      case 'absent':
        return naming(`--${SETTING_AGAINST.required}`);
      case 'variant':
      case 'value':
        return exact && finding.rule === 'slots' ? '--no-exact' : naming(`--${SETTING_AGAINST.variants}`);
      case 'length':
        return '--without tuples';
      case 'spelling':
        if (finding.found !== 'null') return forSpelling(finding);
        // A required field takes no null.
        return `--nulls always ${((required || strict) && naming('--optional')) || ''}`.trim();
    }
  }

  /** A finding calls a field's message by its type's name, and a slot's by a name that two packages may share. */
  #settingNames({ kind, name }: Finding): string[] {
    const [, owner = '', member = '', items = ''] = /^([^[/]+)\.(\[.+?\]|[^./[]+)(\/.*)?$/.exec(name) ?? [];
    const isSlot = (each: Field | Oneof) =>
      !isField(each) || (fieldSlot(each) ?? heldItemsSlot(each)) !== undefined;
    const isMeant = (each: Field | Oneof) =>
      (each.name === member || (isField(each) && each.jsonName === member)) &&
      (kind !== 'variant' || isSlot(each));
    const isOwner = (message: Message) =>
      (kind === 'variant' ? localName(message) : this.typeNames.get(message.fullName)) === owner &&
      [...message.fields, ...message.oneofs].some(isMeant);
    return [...this.schema.messages.values()].filter(isOwner).map((message) => {
      const isShort = matching(this.schema.messages, localName(message)).length === 1;
      return `${isShort ? localName(message) : message.fullName}.${member}${items}`;
    });
  }
}

function forSpelling({ found, allowed }: Finding): string | undefined {
  if (found.startsWith('the key')) return '--keys both';
  if (found !== 'a number' && found !== 'a string') return undefined;
  const words = allowed.join();
  if (words.includes(LEAF_WORDS.int64) || words.includes(LEAF_WORDS.uint64)) return '--int64 both';
  return OTHER_NUMBERS.some((each) => words.startsWith(each)) ? '--numbers both' : '--enum-values both';
}
