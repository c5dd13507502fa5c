import type { Check, Checks } from './guards/checks.js';
import { type Fault, faultsIn } from './guards/faults.js';
import type { CasesShape, MessageShape } from './guards/table.js';
import { own } from './own.js';
import { payloadName } from './variants.js';
import { setKey } from './wire/to-json.js';

type Decoded = Record<string, unknown>;

/** What a field of a decoded message holds if the wire left it out. Nothing where absent is not the same as zero. */
export type ZeroOf = (message: unknown, key: string) => unknown;

/** The wire leaves out a zero, an empty string and an empty list. This puts them back where the types require them. */
export function restoreZeros(checks: Checks, typeName: string, root: unknown, zeroOf: ZeroOf): void {
  function restore(message: Decoded, key: string): void {
    const zero = own(message, key) === undefined ? zeroOf(message, key) : undefined;
    if (zero !== undefined) setKey(message, key, zero);
  }

  /** A tag that is absent and one that is zero look alike on the wire, but may have cases of their own. */
  function armOf(message: Decoded, check: Check): Check {
    const { arms, item } = checks.link(check);
    const { tag } = check.shape as CasesShape;
    const zero = own(message, tag) === undefined ? zeroOf(message, tag) : undefined;
    const [arm, zeroArm] = [arms.get(own(message, tag)), zero === undefined ? undefined : arms.get(zero)];
    if (!zeroArm || zeroArm === arm) return arm ?? (item as Check);
    const isLasting = ({ kind, parent, step }: Fault) =>
      kind !== 'missing' || zeroOf(parent, String(step)) === undefined;
    const faults = (each: Check) => faultsIn(checks, each, message).filter(isLasting).length;
    const asAbsent = arm ? faults(arm) : Infinity;
    if (arm && (asAbsent === 0 || asAbsent <= faults(zeroArm))) return arm;
    restore(message, tag);
    return zeroArm;
  }

  const pending: [unknown, Check | undefined][] = [[root, checks.of(typeName)]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, check] = next as [Decoded, Check | undefined];
    if (!check || typeof value !== 'object' || value === null) continue;
    const { fields, parts, item } = checks.link(check);
    if (check.kind === 'cases') pending.push([value, armOf(value, check)]);
    else if (check.kind === 'any') pending.push([value, parts.get(payloadName(String(value['@type'])))]);
    else if (Array.isArray(value)) value.forEach((each, at) => pending.push([each, parts.get(at) ?? item]));
    else {
      for (const key in value) pending.push([value[key], fields.get(key)?.check ?? parts.get(key) ?? item]);
      if (check.kind !== 'message') continue;
      for (const key of (check.shape as MessageShape).required ?? []) restore(value, key);
    }
  }
}
