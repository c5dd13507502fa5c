import type { Family } from '../../narrow/model.js';
import { counted, grouped } from '../../support/words.js';
import type { Evidence } from '../evidence.js';
import { percent } from '../wording.js';
import { html, type Html } from './html.js';
import { linkTo } from './table.js';

const PITCH = 16;
const CELL = 14;
/** The most that a character of a label's monospaced font takes, across. */
const CHARACTER = 6.7;
const LONGEST_LABEL = 40;
/** The least share for each shade of a cell. */
const SHADES = [0, 0.01, 0.1, 0.5];

/** Each family as a picture of its slots against its variants. */
export function families(evidence: Evidence): Html {
  const all = [...evidence.model.families].sort(
    (a, b) => evidence.slotsOf(b).length - evidence.slotsOf(a).length,
  );
  if (all.length === 0) {
    const why = evidence.options.exact
      ? '--exact allows only what each slot showed'
      : 'no slots were found to share their variants';
    return html`<p class="lead">There are none: ${why}.</p>`;
  }
  const key = (shade: string, text: string) => html`<li><i class="${shade}"></i>${text}</li>`;
  return html`<p class="lead">
      Slots that draw on the same variants share them, so a variant seen in some is allowed in all. Each
      column is a slot, shaded by the share of its values that each variant has.
    </p>
    <ul class="legend">
      ${key('added', 'Added by the family')}
      ${SHADES.map((least, index) => key(`s${index}`, least === 0 ? 'Seen' : `${least * 100}% or more`))}
    </ul>
    <div class="pictures">${all.map((family) => picture(evidence, family))}</div>`;
}

function picture(evidence: Evidence, family: Family): Html {
  const name = evidence.familyName(family);
  const variants = evidence.familyVariants(family).map((variant) => variant.name);
  const columns = evidence
    .slotsOf(family)
    .sort((a, b) => b.counts.size - a.counts.size || b.evidence - a.evidence)
    .map((slot) => ({ slot, label: evidence.labels.site(slot.site) }));
  const room = (labels: readonly string[]) =>
    Math.ceil(Math.max(0, ...labels.map((label) => shortened(label).length)) * CHARACTER) + 8;
  const [left, foot] = [room(variants), room(columns.map(({ label }) => label))];
  const height = variants.length * PITCH;

  const drawn = columns.map(({ slot, label }, column) => {
    const seen = new Map(evidence.variants(slot).map((variant) => [variant.name, variant]));
    const cells = variants.map((variant, row) => {
      const { count = 0, share = 0 } = seen.get(variant) ?? {};
      if (count === 0) return false;
      const shade = SHADES.findLastIndex((least) => share >= least);
      const title = `${variant} in ${label}: ${grouped(count)} (${percent(share)})`;
      return html`<rect class="s${shade}" y="${row * PITCH}" width="${CELL}" height="${CELL}" rx="3"
        ><title>${title}</title></rect
      >`;
    });
    const dots = html`<path
      class="added"
      d="M${CELL / 2} ${CELL / 2}V${height}"
      stroke-dasharray="0 ${PITCH}"
    />`;
    // The table has the same links, so the keyboard need not pass through them twice.
    return html`<g transform="translate(${column * PITCH})">
      ${dots}${cells}
      <a href="${linkTo(evidence, slot)}" tabindex="-1"
        ><text transform="translate(11 ${height + 4}) rotate(-90)">${shortened(label)}</text></a
      >
    </g>`;
  });

  return html`<figure class="card">
    <h3>
      <code>${name}</code>
      <small>${counted(columns.length, 'slot')}, ${counted(variants.length, 'variant')}</small>
    </h3>
    <div class="matrix" tabindex="0" role="img" aria-label="The slots of ${name} against its variants">
      <svg width="${left}" height="${height + foot}">
        ${variants.map((variant, row) => html`<text x="${left - 6}" y="${row * PITCH + 11}">${shortened(variant)}</text>`)}
      </svg>
      <svg width="${columns.length * PITCH}" height="${height + foot}">${drawn}</svg>
    </div>
  </figure>`;
}

function shortened(label: string): string {
  return label.length > LONGEST_LABEL ? `…${label.slice(1 - LONGEST_LABEL)}` : label;
}
