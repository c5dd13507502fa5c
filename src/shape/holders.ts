import { createRequire } from 'node:module';
import { holderKey, type HolderType, type Model } from '../narrow/types.js';
import type { Case, Holder } from '../profile/contexts.js';
import { isMapTag, isStringTag } from '../profile/tags.js';
import type { Field } from '../schema/schema.js';
import { remember } from '../support/remember.js';
import { pascalCase } from '../support/words.js';
import { contextShape } from './case-arms.js';
import type { HolderNames, Lowering } from './lowering.js';
import type { Names } from './type-names.js';
import { signature } from './signature.js';

const LONGEST_VALUE = 60;

/** Names each message in each holder where it is narrower, such as `ColumnInTableColumns`. `plain` knows no such names. */
export function nameHolders(
  model: Model,
  names: Names,
  plain: Lowering,
): { declared: Map<HolderType, string>; holders: HolderNames } {
  const declared = new Map<HolderType, string>();
  const used = new Map<string, string>();
  const firstAlike = new Map<string, string>();
  const withOwn = new Map<Field, Set<string>>();
  for (const [key, type] of model.strict?.holders ?? []) {
    const { message, holder } = type;
    if (!isReached(model, holder)) continue;
    const steps = [holder.field, ...(holder.slot?.via ?? [])].map(({ name }) => pascalCase(name));
    const inCase = holder.case ? `For${asName(holder.case.value ?? 'unset')}` : '';
    const name = names.derive(
      `${names.of(message)}In${names.of(holder.field.parent)}${steps.join('')}${inCase}`,
    );
    declared.set(type, name);
    // Each case has its own name, but those that hold the same go by the first, and so can share an arm.
    const alike = holder.case && `${holder.id} ${signature(contextShape(plain, type))}`;
    used.set(key, alike ? remember(firstAlike, alike, () => name) : name);
    if (holder.case) remember(withOwn, holder.field, () => new Set()).add(holderKey('', holder.case));
  }
  const under = (inCase?: Case): HolderNames => ({
    nameIn: (id) => (inCase && used.get(holderKey(id, inCase))) ?? used.get(id),
    isOwn: (field) => inCase !== undefined && withOwn.get(field)?.has(holderKey('', inCase)) === true,
    under: (tag, value) => under({ tag, value }),
  });
  return { declared, holders: under() };
}

/** Whether the types have a place for this holder: its message is there, and so is its case. */
function isReached({ messages }: Model, { field, case: inCase }: Holder): boolean {
  const parent = messages.get(field.parent);
  if (!parent || !inCase) return parent !== undefined;
  if (isMapTag(inCase.tag)) return inCase.tag === field && parent.fields.get(field)?.keyed !== undefined;
  return parent.tag?.field === inCase.tag && (parent.tag.isSplit || isStringTag(inCase.tag));
}

/**
 * `CMD_UPDATE` gives `CmdUpdate`. A recorded value can be any text, so only its letters and digits are kept. If
 * that loses something, a digest follows, or `a-b` could take the name of `a.b` once the corpus showed it.
 */
export function asName(value: string): string {
  const words = value.slice(0, LONGEST_VALUE).match(/[A-Za-z\d]+/g) ?? [];
  const name = words.map((word) => pascalCase(/[a-z]/.test(word) ? word : word.toLowerCase())).join('');
  const isWhole = /^\w+$/.test(value) && value.length <= LONGEST_VALUE;
  if (isWhole) return name;
  // Few runs need it, and it is slow to load.
  const { createHash } = createRequire(__filename)('node:crypto') as typeof import('node:crypto');
  return `${name}_${createHash('sha256').update(value).digest('hex').slice(0, 4)}`;
}
