import { schemaWidth } from '../narrow/figures.js';
import type { SlotType } from '../narrow/types.js';
import { compareText, grouped } from '../support/words.js';
import type { ModelView, VariantEvidence } from '../inspect/view.js';
import { slotReasons } from '../inspect/reasons.js';
import { abridged, odds, percent } from '../inspect/wording.js';
import { breakable, html, length, type Content, type Html } from './html.js';

/** The variants past these share the last colour of a slot's bar. */
const COLOURS = 4;

const COLUMNS = [
  { name: 'Slot', first: 'ascending' },
  { name: 'Values', first: 'descending' },
  { name: 'Width', first: 'descending' },
  { name: 'Miss chance', first: 'descending' },
];

/** A row for each slot, the fullest first. */
export function table(view: ModelView): Html {
  const { labels } = view;
  const slots = view
    .slots()
    .sort((a, b) => b.evidence - a.evidence || compareText(labels.slot(a), labels.slot(b)));
  if (slots.length === 0)
    return html`<p class="lead">
      The schema has no slot. <code>--strict</code> narrows by other means, and adds its cases to this page.
    </p>`;
  const headings = COLUMNS.map(
    ({ name, first }) =>
      html`<th scope="col" aria-sort="${name === 'Values' ? first : 'none'}" data-first="${first}">
        <button type="button">${name}</button>
      </th>`,
  );
  return html`<p class="lead">
      Width is the number of variants that the type allows. Miss chance is the chance that the next value is
      one that it lacks, if it comes from <a href="#discovery">the same sources as the corpus</a>. A name with
      a slash means the items of a container.
    </p>
    <div class="search" id="tools" hidden>
      <input
        id="search"
        type="search"
        aria-label="Search the slots"
        placeholder="Search slots, variants and types"
        autocomplete="off"
        spellcheck="false"
      />
      <span id="tally" role="status"></span>
    </div>
    <div class="card flush">
      <table>
        <thead>
          <tr>
            ${headings}
            <th scope="col">Variants</th>
            <th scope="col">Type</th>
          </tr>
        </thead>
        <tbody id="rows">
          ${slots.map((slot) => row(view, slot))}
        </tbody>
      </table>
      <button id="more" type="button" hidden></button>
    </div>`;
}

/** The id of a slot's row. It has a dot, and so is never that of a section. */
function anchorOf({ labels }: ModelView, slot: SlotType): string {
  return labels.slot(slot);
}

export function linkTo(view: ModelView, slot: SlotType): string {
  return `#${encodeURI(anchorOf(view, slot))}`;
}

function row(view: ModelView, slot: SlotType): Html {
  const label = view.labels.slot(slot);
  const variants = view.variants(slot);
  const width = view.width(slot);
  const chance = view.missChance(slot);
  const tags = [
    slot.wide && html`<span class="tag">wide</span>`,
    slot.thin && html`<span class="tag thin">thin</span>`,
    slot.family && html`<span class="tag family">family</span>`,
  ];
  const { comment } = slot.holder;
  const union = view.slotDefinition(slot);
  const type = view.slotType(slot);
  const words = [
    label,
    slot.id,
    type,
    ...variants.map(({ name }) => name),
    slot.thin ? 'thin' : '',
    slot.wide ? 'wide' : '',
  ];
  return html`<tr id="${anchorOf(view, slot)}" data-words="${words.join(' ').toLowerCase()}">
    <th scope="row" data-key="${label}"><a href="${linkTo(view, slot)}">${breakable(label)}</a> ${tags}</th>
    <td data-key="${slot.evidence}" data-name="Values">${grouped(slot.evidence)}</td>
    <td data-key="${width}" data-name="Width">
      ${grouped(width)}<small> / ${grouped(schemaWidth(view.model, slot))}</small>
    </td>
    <td data-key="${chance.toPrecision(4)}" data-name="Miss chance">${odds(chance, slot.evidence)}</td>
    <td>
      <details>
        <summary>${overview(variants)}</summary>
        ${shares(variants)}
      </details>
    </td>
    <td>
      <code>${type}</code>
      <div class="why">
        ${union && html`<code>${abridged(union)}</code>`}
        <p>${slotReasons(view, slot).join(' ')}</p>
        ${comment !== '' && html`<blockquote>${comment}</blockquote>`}
      </div>
    </td>
  </tr>`;
}

function overview(variants: readonly VariantEvidence[]): Html {
  const seen = variants.filter(({ count }) => count > 0);
  const [first] = seen;
  if (!first) return html`<span class="top">Never filled</span>`;
  const rest = seen.slice(COLOURS).reduce((sum, { share }) => sum + share, 0);
  const segments = [...seen.slice(0, COLOURS).map(({ share }) => share), ...(rest > 0 ? [rest] : [])];
  return html`<span class="stack">${segments.map((share, index) => segment(share, index))}</span>
    <span class="top"
      >${first.name} ${percent(first.share)}${seen.length > 1 && `, and ${seen.length - 1} more`}</span
    >`;
}

function segment(share: number, index: number): Html {
  return html`<i class="c${Math.min(index, COLOURS)}" style="width:${length(share)}"></i>`;
}

function shares(variants: readonly VariantEvidence[]): Content {
  const seen = variants.filter(({ count }) => count > 0);
  const lines = seen.map(
    ({ name, count, share }, index) =>
      html`<li>
        <span>${breakable(name)}</span><span>${grouped(count)}</span
        ><span>${percent(share)}</span>${segment(share, index)}
      </li>`,
  );
  const added = (['family', 'config'] as const).map((reason) => {
    const names = variants.filter((variant) => variant.reason === reason).map(({ name }) => name);
    return names.length > 0 && html`<p>Added by the ${reason}: ${names.join(', ')}.</p>`;
  });
  return [
    seen.length > 0 &&
      html`<ul class="shares">
        ${lines}
      </ul>`,
    added,
  ];
}
