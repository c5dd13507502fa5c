import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { figuresOf } from '../narrow/figures.js';
import { total } from '../profile/profile.js';
import { isStringTag } from '../profile/tags.js';
import { counted, grouped, listed, sortedByKey } from '../support/words.js';
import { sourceLabel } from '../inspect/source-reasons.js';
import type { ModelView } from '../inspect/view.js';
import { cases } from './case-tables.js';
import { curve } from './curve.js';
import { families } from './families.js';
import { gaps } from './gaps.js';
import { Html, html, length, type Content } from './html.js';
import { REPORT_MARK } from './mark.js';
import { table } from './table.js';

// The same folder from `src/report` and from `dist/report`. The package ships it for this.
const ASSETS = join(__dirname, '..', '..', 'src', 'report', 'assets');
const STYLES = ['page.css', 'table.css', 'charts.css', 'cases.css'];

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="M1 2h14v3H1zm3 4.5h8v3H4zM6.5 11h3v3h-3z" fill="#3d63dd"/></svg>',
)}`;

const CASES = { id: 'cases', link: 'Cases', heading: 'Cases', render: cases };

const SLOT_SECTIONS = [
  { id: 'discovery', link: 'Discovery', heading: 'Would more data help?', render: curve },
  { id: 'slots', link: 'Slots', heading: 'Slots', render: table },
  { id: 'families', link: 'Families', heading: 'Families', render: families },
  { id: 'gaps', link: 'What to add', heading: 'What to add to the corpus', render: gaps },
];

/** The evidence as one page that needs nothing beside it. Without scripts it only lacks search and sorting. */
export function page(view: ModelView): string {
  const { model, labels } = view;
  const roots = [...model.schema.messages.values()].filter(({ fullName }) =>
    model.profile.roots.has(fullName),
  );
  const title =
    listed(
      roots.map((root) => labels.message(root)),
      4,
    ) || 'An empty profile';
  const sections = sectionsOf(view);
  const script = asset('table.js');
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;

  const document = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        ${new Html(REPORT_MARK)}
        ${new Html(`<meta http-equiv="Content-Security-Policy" content="${policy}">`)}
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · protonarrow</title>
        <link rel="icon" href="${ICON}" />
        ${new Html(`<style>${STYLES.map(asset).join('')}</style>`)}
      </head>
      <body>
        <header>
          <p class="brand">protonarrow report</p>
          <nav aria-label="Sections">
            ${sections.map(({ id, link }) => html`<a href="#${id}">${link}</a>`)}
          </nav>
        </header>
        <main>
          <h1>${title}</h1>
          ${figures(view)}
          ${sections.map(
            ({ id, heading, render }) =>
              html`<section id="${id}">
                <h2>${heading}</h2>
                ${render(view)}
              </section>`,
          )}
        </main>
        ${new Html(`<script>${script}</script>`)}
      </body>
    </html>`;
  return `${document.markup}\n`;
}

function sectionsOf(view: ModelView): (typeof CASES)[] {
  if (!view.model.strict) return SLOT_SECTIONS;
  return view.slots().length === 0 ? [CASES] : SLOT_SECTIONS.toSpliced(2, 0, CASES);
}

/** With line feeds, which are what a browser hashes, whatever the checkout has. */
function asset(name: string): string {
  return readFileSync(join(ASSETS, name), 'utf8').replaceAll('\r\n', '\n');
}

function figures({ model }: ModelView): Html {
  const { slots, narrowed, meanWidth, schemaWidth } = figuresOf(model);
  const figure = (name: string, value: string, beside: string, foot: Content) =>
    html`<div class="card">
      <dt>${name}</dt>
      <dd><b>${value}</b> ${beside}${foot}</dd>
    </div>`;
  const meter = (share: number) =>
    html`<span class="meter"><i style="width:${length(share || 0)}"></i></span>`;
  const types = `They hold ${grouped(model.profile.messages.size)} of ${counted(model.schema.messages.size, 'message type')}.`;
  const sources = sortedByKey(model.profile.sources ?? []).map(
    ([name, { roots }]) => `${sourceLabel(name)} (${grouped(total(roots))})`,
  );
  const tags = [...model.messages.values()].flatMap(({ tag }) =>
    tag?.cases.some(({ value, counts }) => counts && value !== undefined) ? tag : [],
  );
  const split = tags.filter(({ isSplit, field }) => isSplit || isStringTag(field)).length;
  return html`<dl class="figures">
    ${figure('Messages read', grouped(total(model.profile.roots)), '', html`<small>${types}</small>`)}
    ${sources.length > 0 && figure('Sources', grouped(sources.length), '', html`<small>${listed(sources)}</small>`)}
    ${model.strict && figure('Tags with cases', grouped(split), `of ${grouped(tags.length)}`, meter(split / tags.length))}
    ${(slots > 0 || !model.strict) && figure('Slots narrowed', grouped(narrowed), `of ${grouped(slots)}`, meter(narrowed / slots))}
    ${
      narrowed > 0 &&
      figure(
        'Mean width of those',
        meanWidth.toFixed(1),
        `variants, of the schema's ${schemaWidth.toFixed(1)}`,
        meter(meanWidth / schemaWidth),
      )
    }
  </dl>`;
}
