import type { Check, Checks } from '../guards/checks.js';
import { UNSET } from '../variants.js';
import { checkOf, type Place } from './place.js';

/** Tells which nodes a family's visitor gets: those of its variants, where any other of them could stand. */
export class Family {
  readonly name: string;
  private readonly checks: Checks;
  private readonly variants: ReadonlySet<string>;
  private readonly fitsIn = new Map<Check, boolean>();

  constructor(checks: Checks, name: string) {
    this.name = name;
    this.checks = checks;
    this.variants = this.variantsOf(checks.of(name));
  }

  has(place: Place, variant: string): boolean {
    if (!this.variants.has(variant)) return false;
    const check = checkOf(this.checks, place);
    let fits = this.fitsIn.get(check);
    if (fits === undefined) {
      const allowed = this.variantsOf(check);
      this.fitsIn.set(check, (fits = [...this.variants].every((each) => allowed.has(each))));
    }
    return fits;
  }

  private variantsOf(check: Check): Set<string> {
    const [slot] = this.checks.link(check).slots;
    return new Set([...(slot?.variants ?? []), ...(slot?.unset ? [UNSET] : [])]);
  }
}
