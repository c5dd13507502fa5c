import type { Check, Checks, Slot, Field, Links } from './checks.js';
import { hiddenField, isAbsence, isData, passesAlone, misleads, tagIn, takesUrl } from './values.js';
import { surelyPasses } from './quick.js';
import type { AnyShape, CasesShape } from './table.js';
import { isMapKey, isTypeUrl, type JsonObject } from '../leaves.js';
import { hiddenKey, isPlain, own } from '../own.js';
import { describe, extendPath, type Step } from '../paths.js';
import { payloadName, UNSET } from '../variants.js';

/** A value, where it is, and what it should be. */
export interface Place {
  readonly value: unknown;
  readonly check: Check;
  /** The nearest field around it. */
  readonly field: Field | undefined;
  /** The object or the array that has it. */
  readonly parent: unknown;
  readonly step: Step | undefined;
  readonly path: string;
  /** The case and the holder of the nearest message, such as ` under ADD`, if its type depends on them. */
  readonly context: string;
}

/** What is wrong at a place. */
export type Fault = Place &
  (
    | { readonly kind: 'value' | 'missing' | 'absent' | 'length' | 'key' | 'cycle' | 'foreign' }
    | { readonly kind: 'variant'; readonly slot: Slot; readonly variant: string }
    | { readonly kind: 'hidden' | 'undefined'; readonly key: string }
    | { readonly kind: 'conflict'; readonly keys: readonly [string, string] }
  );

/** An object or an array that is still to be opened. Frames form a list in the order of the input. */
interface Frame extends Place {
  /** The value as JSON has it, once it is opened. */
  object: JsonObject;
  context: string;
  next: Frame | undefined;
  isStarted: boolean;
}

/** For some objects and arrays, the only keys under which to look further. All others are checked in full. */
export type Focus = ReadonlyMap<unknown, readonly Step[]>;

/** Without notes, a cycle would never end and shared objects could take exponential time. */
const WORK_PER_NOTE = 512;
/** How much work an explanation spends on listing the faults of shared objects at each of their paths. */
const MOST_REPEATED_WORK = 100_000;

let visits = 0;

/** Whether a value passes. It stops at the first fault and makes no paths. */
export function passes(checks: Checks, typeName: string, value: unknown): boolean {
  const check = checks.of(typeName);
  return surelyPasses(checks, check, value) || new Run(checks, false).from(check, value).length === 0;
}

export function faultsOf(checks: Checks, typeName: string, value: unknown): Fault[] {
  return faultsIn(checks, checks.of(typeName), value);
}

export function faultsIn(checks: Checks, check: Check, value: unknown, focus?: Focus): Fault[] {
  if (!focus && surelyPasses(checks, check, value)) return [];
  const isValid = new Run(checks, false, focus).from(check, value).length === 0;
  return isValid ? [] : new Run(checks, true, focus).from(check, value);
}

/** What the object at the end of some steps should be. Undefined if the types do not lead there. */
export function checkAt(
  checks: Checks,
  check: Check,
  value: unknown,
  steps: readonly Step[],
): Check | undefined {
  const focus = new Map<unknown, Step[]>();
  let end = value;
  for (const step of steps) {
    focus.set(end, [step]);
    end = (end as JsonObject | undefined)?.[step];
  }
  // A run that explains goes on past a fault on the way.
  const run = new Run(checks, true, focus.set(end, []));
  run.from(check, value);
  return run.checkOf(end);
}

class Run {
  private readonly checks: Checks;
  private readonly explains: boolean;
  private readonly focus: Focus | undefined;
  private readonly faults: Fault[] = [];
  private start!: Frame;
  /** The frame after which the next one goes. */
  private last!: Frame;
  /** The values met since the last note. */
  private work = 0;
  private repeatedWork = 0;
  /** Objects that were opened, by check, each with the frame that follows all that it holds. */
  private notes: Map<unknown, Map<Check, Frame | undefined>> | undefined = undefined;

  constructor(checks: Checks, explains: boolean, focus?: Focus) {
    this.checks = checks;
    this.explains = explains;
    this.focus = focus;
  }

  from(check: Check, value: unknown): Fault[] {
    const start =
      (this.start =
      this.last =
        frameOf(undefined, check, undefined, undefined, undefined, '', ''));
    this.value(value, check, undefined, start, undefined);
    for (let frame = start.next; frame && (this.explains || this.faults.length === 0); frame = frame.next) {
      const after = frame.next;
      frame.isStarted = true;
      const known = this.notes?.get(frame.value);
      const isRepeat = known !== undefined && known.has(frame.check);
      const isInsideItself = known !== undefined && [...known.values()].some((next) => !next?.isStarted);
      if (isInsideItself) this.faults.push({ ...frame, kind: 'cycle' });
      else if (!isRepeat || (this.explains && this.repeatedWork < MOST_REPEATED_WORK)) {
        this.open(frame);
        if (isRepeat) this.repeatedWork += this.work;
        if (!this.explains && this.work < WORK_PER_NOTE) continue;
        (this.notes ??= new Map()).set(frame.value, (known ?? new Map()).set(frame.check, after));
        this.work = 0;
      }
    }
    return this.faults;
  }

  /** The check with which the run first met an object. */
  checkOf(value: unknown): Check | undefined {
    let frame = this.start.next;
    while (frame && frame.value !== value) frame = frame.next;
    return frame?.check;
  }

  /** Checks a leaf at once, and queues anything else. */
  private value(value: unknown, check: Check, field: Field | undefined, at: Frame, step?: Step): void {
    this.work++;
    const verdict = passesAlone(check, value);
    if (verdict === true) return;
    if (step !== undefined && this.focus?.get(at.value)?.includes(step) === false) return;
    const frame = this.inside(at, step, value, check, field);
    if (verdict === false) return void this.faults.push({ ...frame, kind: 'value' });
    frame.next = this.last.next;
    this.last = this.last.next = frame;
  }

  private inside(at: Frame, step: Step | undefined, value: unknown, check: Check, field?: Field): Frame {
    const path = this.explains && step !== undefined ? this.pathTo(at, step, field) : '';
    return frameOf(value, check, field, at.value, step, path, at.context);
  }

  private pathTo({ path }: Frame, step: Step, field: Field | undefined): string {
    const steps = this.checks.reader?.stepsTo(step, step === field?.key ? field.label : undefined) ?? [step];
    return steps.reduce<string>(extendPath, path);
  }

  private open(frame: Frame): void {
    const { value, check } = frame;
    const links = check.links ?? this.checks.link(check);
    this.last = frame;
    if (frame.step === undefined && links.reader?.fits(frame.object) === false)
      return void this.faults.push({ ...frame, kind: 'foreign' });
    if (links.reader) frame.object = links.reader.view(frame.object);
    if (check.kind === 'message' || check.kind === 'slot') this.message(frame, check, links, false);
    else if (check.kind === 'cases') this.cases(frame, check, false);
    else if (check.kind === 'any') this.any(frame, links);
    else if (!Array.isArray(value)) this.map(frame, links);
    else if (check.kind === 'tuple') this.tuple(frame, value, links);
    else this.list(frame, value, links.item ?? check);
  }

  private list(frame: Frame, items: readonly unknown[], item: Check): void {
    const only = this.focus?.get(items);
    if (only) for (const at of only) this.value(items[at as number], item, frame.field, frame, at);
    else for (let at = 0; at < items.length; at++) this.value(items[at], item, frame.field, frame, at);
  }

  private tuple(frame: Frame, items: readonly unknown[], { parts }: Links): void {
    if (items.length !== parts.size) this.faults.push({ ...frame, kind: 'length' });
    else parts.forEach((part, at) => this.value(items[at as number], part, frame.field, frame, at));
  }

  /** Only the arm that the tag chose counts. With no such arm, the fault is the tag's. */
  private cases(frame: Frame, check: Check, isPayload: boolean): void {
    const { arms, item = check } = check.links ?? this.checks.link(check);
    const tag = tagIn(frame.object, check.shape as CasesShape);
    const arm = arms.get(tag);
    const chosen = arm ?? item;
    const under =
      this.explains && arm
        ? ` under ${tag === undefined ? UNSET : describe(tag).replace(/^"([\w.-]+)"$/, '$1')}`
        : '';
    this.message(frame, chosen, chosen.links ?? this.checks.link(chosen), isPayload, under);
  }

  private map(frame: Frame, { item = frame.check, parts }: Links): void {
    const { check, field } = frame;
    for (const key of (check.shape.kind === 'map' && check.shape.required) || []) {
      if (own(frame.object, key) !== undefined) continue;
      this.faults.push({
        ...this.inside(frame, key, undefined, parts.get(key) ?? item, field),
        kind: 'missing',
      });
    }
    if (!isData(frame.object)) this.faults.push({ ...frame, kind: 'value' });
    else this.hidden(frame, hiddenKey(frame.object));
    for (const [key, value] of Object.entries(frame.object)) {
      if (!isMapKey(check.shape.kind === 'map' ? check.shape.key : 'string', key)) {
        this.faults.push({ ...this.inside(frame, key, value, check, field), kind: 'key' });
      }
      this.value(value, parts.get(key) ?? item, field, frame, key);
    }
  }

  private message(frame: Frame, check: Check, links: Links, isPayload: boolean, under = ''): void {
    const message = frame.object;
    if (this.explains && check.shape.kind === 'message' && !check.shape.isContainer) {
      frame.context = under + (check.shape.holder === undefined ? '' : ` in ${check.shape.holder}`);
    }
    const visit = ++visits;
    let needs = links.needs;
    let keys = 0;
    let hasBadKey = false;
    for (const key in message) {
      const value = message[key];
      keys++;
      if (value === undefined) {
        if (misleads(links, key, isPayload)) this.faults.push({ ...frame, check, kind: 'undefined', key });
        continue;
      }
      const field = links.fields.get(key);
      if (field === undefined) {
        if (!(isPayload && key === '@type') && this.badKey(frame, check, links, key)) hasBadKey = true;
        continue;
      }
      const { twin, slot } = field;
      if (twin !== undefined && own(message, twin) !== undefined) {
        this.faults.push({ ...frame, check, kind: 'conflict', keys: [twin, key] });
      }
      if (value === null && isAbsence(field)) {
        if (!field.nullable) this.value(value, field.check, field, frame, key);
        continue;
      }
      if (field.required) needs--;
      if (slot !== undefined) {
        if (slot.visit !== visit) needs -= slot.unset ? 0 : 1;
        else this.faults.push({ ...frame, check, kind: 'conflict', keys: [slot.key, key] });
        slot.visit = visit;
        slot.key = key;
      }
      this.value(value, field.check, field, frame, key);
    }
    if (keys === 0 && !isData(message)) return void this.faults.push({ ...frame, kind: 'value' });
    if (!isPlain(message, keys) && this.hidden(frame, hiddenField(message, links))) return;
    if (needs > 0) this.missing(frame, links, visit, hasBadKey);
  }

  /** Reports a hidden key, if there is one. */
  private hidden(frame: Frame, key: string | undefined): boolean {
    if (key !== undefined) this.faults.push({ ...frame, kind: 'hidden', key });
    return key !== undefined;
  }

  /** Reports a key that the message does not take, unless it is a member that `null` leaves absent. */
  private badKey(frame: Frame, check: Check, links: Links, key: string): boolean {
    const value = frame.object[key];
    const field = links.barred.get(key);
    if (value === null && field?.nullable) return false;
    const slot = check.kind === 'slot' ? links.slots[0] : field?.slot;
    if (field && slot) {
      if (value !== null || !isAbsence(field))
        this.faults.push({ ...frame, kind: 'variant', slot, variant: key });
      this.value(value, field.check, field, frame, key);
    } else if (field)
      this.faults.push({ ...this.inside(frame, key, value, field.check, field), kind: 'absent' });
    else this.faults.push({ ...this.inside(frame, key, value, check), kind: 'key' });
    return true;
  }

  private missing(frame: Frame, { fields, slots }: Links, visit: number, hasBadKey: boolean): void {
    const message = frame.object;
    for (const [key, field] of fields) {
      if (!field.required || own(message, key) !== undefined) continue;
      this.faults.push({ ...this.inside(frame, key, undefined, field.check, field), kind: 'missing' });
    }
    // A key that was reported may be the member that was meant.
    for (const slot of hasBadKey ? [] : slots) {
      if (slot.unset || slot.visit === visit) continue;
      this.faults.push({ ...frame, kind: 'variant', slot, variant: UNSET });
    }
  }

  private any(frame: Frame, { parts, slots }: Links): void {
    const { check, field } = frame;
    const any = frame.object;
    const shape = check.shape as AnyShape;
    const slot = slots[0] as Slot;
    const url = any['@type'];
    if (url === undefined && Object.keys(any).length === 0) {
      if (!isData(any)) this.faults.push({ ...frame, kind: 'value' });
      else if (!this.hidden(frame, hiddenKey(any)) && !slot.unset)
        this.faults.push({ ...frame, kind: 'variant', slot, variant: UNSET });
      return;
    }
    const badUrl = (): Fault => ({ ...this.inside(frame, '@type', url, check, field), kind: 'value' });
    if (!isTypeUrl(url)) return void this.faults.push(badUrl());
    if (shape.payloads === undefined) return void this.hidden(frame, hiddenKey(any));
    const variant = payloadName(url);
    const payload = parts.get(variant);
    if (payload === undefined) return void this.faults.push({ ...frame, kind: 'variant', slot, variant });
    if (!takesUrl(shape, url, variant)) this.faults.push(badUrl());
    if (payload.kind === 'message') this.message(frame, payload, this.checks.link(payload), true);
    else if (payload.kind === 'cases') this.cases(frame, payload, true);
    else this.hidden(frame, hiddenKey(any));
  }
}

function frameOf(
  value: unknown,
  check: Check,
  field: Field | undefined,
  parent: unknown,
  step: Step | undefined,
  path: string,
  context: string,
): Frame {
  const object = value as JsonObject;
  return { value, object, check, field, parent, step, path, context, next: undefined, isStarted: false };
}
