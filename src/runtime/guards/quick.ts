import { isMapKey, isTypeUrl, type JsonObject } from '../leaves.js';
import { hiddenKey, isPlain, own } from '../own.js';
import { payloadName } from '../variants.js';
import type { Check, Checks, Links } from './checks.js';
import { hiddenField, isData, passesAlone, misleads, tagIn, takesUrl } from './values.js';
import type { AnyShape, CasesShape } from './table.js';

/** Past these the value may hold a cycle, or share objects many times over. The search for faults copes with both. */
const DEEPEST = 200;
const MOST_WORK = 1_000_000;

/** The quick way to a yes: it recurses, and notes no places. `false` decides nothing, and leaves that to the search for faults. */
export function surelyPasses(checks: Checks, check: Check, value: unknown): boolean {
  return new Descent(checks).value(value, check, 0);
}

class Descent {
  private readonly checks: Checks;
  private work = 0;

  constructor(checks: Checks) {
    this.checks = checks;
  }

  value(value: unknown, check: Check, depth: number): boolean {
    this.work++;
    const verdict = passesAlone(check, value);
    if (verdict !== undefined) return verdict;
    if (depth > DEEPEST || this.work > MOST_WORK) return false;
    const links = check.links ?? this.checks.link(check);
    const object = value as JsonObject;
    const { reader } = links;
    if (depth === 0 && reader?.fits(object) === false) return false;
    if (check.kind === 'message' || check.kind === 'slot') return this.fields(object, links, depth, false);
    if (check.kind === 'cases') return this.message(object, check, depth, false);
    if (check.kind === 'any') return this.any(reader?.view(object) ?? object, check, links, depth);
    if (!Array.isArray(value)) return this.map(object, check, links, depth);
    const isTuple = check.kind === 'tuple';
    if (isTuple && value.length !== links.parts.size) return false;
    for (let at = 0; at < value.length; at++) {
      const item = isTuple ? links.parts.get(at) : links.item;
      if (!this.value(value[at], item ?? check, depth + 1)) return false;
    }
    return true;
  }

  private message(message: JsonObject, check: Check, depth: number, isPayload: boolean): boolean {
    const links = this.checks.link(check);
    if (check.kind !== 'cases') return this.fields(message, links, depth, isPayload);
    const arm = links.arms.get(tagIn(links.reader?.view(message) ?? message, check.shape as CasesShape));
    return arm !== undefined && this.fields(message, this.checks.link(arm), depth, isPayload);
  }

  private fields(object: JsonObject, links: Links, depth: number, isPayload: boolean): boolean {
    const readers = links.reader?.fields;
    const message = links.reader && !readers ? links.reader.view(object) : object;
    let needs = links.needs;
    let keys = 0;
    // A bit for each slot that is set. Two slots may share one, which only leaves the value to the search for faults.
    let set = 0;
    for (const name in message) {
      let key: string | undefined = name;
      let value = message[name];
      keys++;
      if (readers !== undefined) {
        const reader = value === undefined ? undefined : readers.get(name);
        if ((key = reader?.keyOf(value, message)) === undefined) continue;
        value = reader?.read(value);
      }
      if (value === undefined) {
        if (misleads(links, key, isPayload)) return false;
        continue;
      }
      const field = links.fields.get(key);
      if (field === undefined) {
        if (isPayload && key === '@type') continue;
        return false;
      }
      const { twin, slot } = field;
      if (twin !== undefined && own(message, twin) !== undefined) return false;
      if (value === null && field.nullable) continue;
      if (field.required) needs--;
      if (slot !== undefined) {
        if ((set & slot.bit) !== 0) return false;
        set |= slot.bit;
        if (!slot.unset) needs--;
      }
      if (!this.value(value, field.check, depth + 1)) return false;
    }
    if (needs > 0 || links.reader) return needs <= 0;
    return (
      isPlain(message, keys) || ((keys > 0 || isData(message)) && hiddenField(message, links) === undefined)
    );
  }

  private map(map: JsonObject, check: Check, { item = check, parts }: Links, depth: number): boolean {
    const { key: leaf = 'string', required = [] } = check.shape.kind === 'map' ? check.shape : {};
    if (!isData(map) || required.some((key) => own(map, key) === undefined)) return false;
    const keys = Object.keys(map);
    if (!isPlain(map, keys.length) && hiddenKey(map) !== undefined) return false;
    for (const key of keys) {
      if (!isMapKey(leaf, key) || !this.value(map[key], parts.get(key) ?? item, depth + 1)) return false;
    }
    return true;
  }

  private any(any: JsonObject, check: Check, { parts }: Links, depth: number): boolean {
    const [url, shape] = [any['@type'], check.shape as AnyShape];
    if (!isTypeUrl(url)) return false;
    if (shape.payloads === undefined) return hiddenKey(any) === undefined;
    const name = payloadName(url);
    const payload = parts.get(name);
    if (payload === undefined || !takesUrl(shape, url, name)) return false;
    return payload.kind === 'unknown'
      ? hiddenKey(any) === undefined
      : this.message(any, payload, depth, true);
  }
}
