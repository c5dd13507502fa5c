import { total } from '../profile/profile.js';
import { counted, grouped } from '../support/words.js';
import { discovered, unsharedCounts } from '../inspect/estimate.js';
import type { ModelView } from '../inspect/view.js';
import { percent } from '../inspect/wording.js';
import { html, length, type Html } from './html.js';

const POINTS = 60;
const MOST_GRID_LINES = 5;
/** Twice the corpus finding this much more is worth the trouble. */
const WORTHWHILE_GAIN = 0.05;

/** Variants discovered against the size of the corpus, up to twice what it is. */
export function curve(view: ModelView): Html {
  const slots = view.slots();
  const counts = slots.flatMap((slot) => [...slot.counts.values()]);
  if (counts.length === 0) return html`<p class="lead">The corpus filled no slot.</p>`;
  const messages = total(view.model.profile.roots);
  const now = counts.length;
  const doubled = discovered(counts, 2);
  const step = gridStep(doubled * 1.1);
  const top = Math.ceil((doubled * 1.1) / step) * step;

  const point = (scale: number) =>
    `${(scale * 500).toFixed(1)},${(1000 - (discovered(counts, scale) / top) * 1000).toFixed(1)}`;
  // Closer together at the start, where the curve is steep.
  const fractions = Array.from({ length: POINTS + 1 }, (_, index) => (index / POINTS) ** 3);
  const seen = fractions.map(point).join(' ');
  const ahead = fractions.map((fraction) => point(1 + fraction)).join(' ');
  const gridLines = Array.from({ length: top / step + 1 }, (_, index) => index * step);

  return html`<p class="lead">${forecast(counts, slots.flatMap(unsharedCounts(view.model)), messages)}</p>
    <figure class="card">
      <div class="plot" role="img" aria-label="Variants discovered against messages read">
        ${gridLines.map((value) => html`<span class="grid" style="bottom:${length(value / top)}"><span>${grouped(value)}</span></span>`)}
        <svg viewBox="0 0 1000 1000" preserveAspectRatio="none">
          <polygon points="${seen} 500,1000" />
          <polyline points="${seen}" />
          <polyline class="ahead" points="${ahead}" />
        </svg>
        <span class="now" style="bottom:${length(now / top)}"><span>This corpus: ${grouped(now)}</span></span>
        <span class="axis"
          ><span>0</span><span>${counted(messages, 'message')}</span
          ><span>${grouped(2 * messages)}</span></span
        >
      </div>
      <figcaption>
        Solid: the variants that a random part of the corpus would show. Dashed: a forecast from those seen
        once or twice.
      </figcaption>
    </figure>
    <p class="lead caveat">
      <b>What the estimates assume.</b> This forecast and each slot's miss chance assume that new messages
      come from the same sources as the corpus, and that each value is drawn on its own. They count only
      variants that a slot lacks, and not required fields or cases. Messages from another project or producer
      can be rejected several times as often. To measure it, run <code>protonarrow check --folds 5</code> on
      the corpus, or <code>--folds paths</code> with a path for each source.
    </p>`;
}

/** A variant that a family has already would change no type, so only the others decide the verdict. */
function forecast(all: readonly number[], unshared: readonly number[], messages: number): Html {
  const gain = (counts: readonly number[]) => Math.round(discovered(counts, 2) - counts.length);
  const more = gain(all);
  const news = Math.min(more, gain(unshared));
  const ahead = more > 0 ? `about ${grouped(more)} more (${percent(more / all.length)})` : 'no more';
  const shared = news < more ? `, of which families already allow about ${grouped(more - news)}` : '';
  const seen = `${counted(messages, 'message')} showed ${counted(all.length, 'variant')}, counted slot by slot.`;
  return html`<b>${verdict(news / all.length)}</b> ${seen} Twice as many should show ${ahead}${shared}.`;
}

function verdict(gain: number): string {
  if (gain >= WORTHWHILE_GAIN) return 'Yes.';
  return gain > 0 ? 'A little.' : 'Not more of the same.';
}

/** 1, 2 or 5 times a power of ten. */
function gridStep(range: number): number {
  const least = Math.max(1, range / MOST_GRID_LINES);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
