import type { Family, SlotType } from '../narrow/types.js';
import { counted, grouped } from '../support/words.js';
import type { ModelView } from '../inspect/view.js';
import { percent } from '../inspect/wording.js';
import { html, type Content, type Html } from './html.js';
import { linkTo } from './table.js';

const PITCH = 16;
const CELL = 14;
const BASELINE = 11;
const GAP = 6;
/** The most that a character of a label's monospaced font takes, across. */
const CHARACTER = 6.7;
const LONGEST_LABEL = 36;
/** The least share for each shade of a cell. */
const SHADES = [0, 0.01, 0.1, 0.5];

/** Each family as a picture of its slots against its variants. */
export function families(view: ModelView): Html {
  const all = [...view.model.families].sort((a, b) => view.slotsOf(b).length - view.slotsOf(a).length);
  if (all.length === 0) {
    const why = view.options.exact
      ? '--exact allows only what each slot showed'
      : 'no slots were found to share their variants';
    return html`<p class="lead">There are none: ${why}.</p>`;
  }
  const key = (shade: string, text: string) => html`<li><i class="${shade}"></i>${text}</li>`;
  return html`<p class="lead">
      Slots that draw on the same variants share them, so a variant seen in some is allowed in all. Each row
      is a slot, shaded by the share of its values that each variant has.
    </p>
    <ul class="legend">
      ${key('added', 'Added by the family')}
      ${SHADES.map((least, index) => key(`s${index}`, least === 0 ? 'Seen' : `${least * 100}% or more`))}
    </ul>
    <div class="pictures">${all.map((family) => picture(view, family))}</div>`;
}

function picture(view: ModelView, family: Family): Html {
  const name = view.familyName(family);
  const variants = view.familyVariants(family).map((variant) => variant.name);
  const slots = view.slotsOf(family).sort((a, b) => b.counts.size - a.counts.size || b.evidence - a.evidence);
  const size = `${counted(slots.length, 'slot')}, ${counted(variants.length, 'variant')}`;
  const heading = html`<h3><code>${name}</code> <small>${size}</small></h3>`;
  const [only] = slots;
  if (only && slots.length === 1) {
    const link = html`<a href="${linkTo(view, only)}">${view.labels.slot(only)}</a>`;
    return html`<div class="card">
      ${heading}
      <p class="about">A name for what ${link} holds.</p>
    </div>`;
  }
  const left = roomFor(slots.map((slot) => view.labels.slot(slot)));
  const head = roomFor(variants);
  const width = left + variants.length * PITCH;
  const headings = variants.map(
    (variant, column) =>
      html`<text transform="translate(${left + column * PITCH + BASELINE} ${head - GAP}) rotate(-90)"
        >${shortened(variant)}</text
      >`,
  );
  const rows = slots.map(
    (slot, index) =>
      html`<g transform="translate(${left} ${index * PITCH})">${row(view, slot, variants)}</g>`,
  );
  return html`<figure class="card">
    ${heading}
    <div class="matrix" tabindex="0" role="group" aria-label="The slots of ${name} against its variants">
      <svg width="${width}" height="${head}">${headings}</svg>
      <svg width="${width}" height="${slots.length * PITCH}">${rows}</svg>
    </div>
  </figure>`;
}

function row(view: ModelView, slot: SlotType, variants: readonly string[]): Content {
  const label = view.labels.slot(slot);
  const cells = view.variants(slot).map(({ name, count, share }) => {
    const column = variants.indexOf(name);
    if (count === 0 || column < 0) return false;
    const shade = SHADES.findLastIndex((least) => share >= least);
    const title = html`<title>${name}: ${grouped(count)} (${percent(share)})</title>`;
    return html`<rect class="s${shade}" x="${column * PITCH}" width="${CELL}" height="${CELL}" rx="3"
      >${title}</rect
    >`;
  });
  return [
    // The table has the same links, so the keyboard need not pass through them twice.
    html`<a href="${linkTo(view, slot)}" tabindex="-1"
      ><text x="${-GAP}" y="${BASELINE}">${shortened(label)}</text></a
    >`,
    // A dot in every place, which the cells then cover.
    html`<path
      class="added"
      d="M${CELL / 2} ${CELL / 2}H${variants.length * PITCH}"
      stroke-dasharray="0 ${PITCH}"
    />`,
    cells,
  ];
}

function roomFor(labels: readonly string[]): number {
  return Math.ceil(Math.max(0, ...labels.map((label) => shortened(label).length)) * CHARACTER) + GAP;
}

function shortened(label: string): string {
  return label.length > LONGEST_LABEL ? `…${label.slice(1 - LONGEST_LABEL)}` : label;
}
