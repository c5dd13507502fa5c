import type { SlotType } from '../narrow/types.js';
import { memberId } from '../profile/slots.js';
import { isWrapper } from '../schema/traits.js';
import { compareText, counted, grouped } from '../support/words.js';
import type { ModelView } from '../inspect/view.js';
import { breakable, html, type Content, type Html } from './html.js';
import { linkTo } from './table.js';

/** What the corpus lacks: variants, slots, and evidence. */
export function gaps(view: ModelView): Html {
  const { model, labels } = view;
  const slots = view.slots().sort((a, b) => compareText(labels.slot(a), labels.slot(b)));
  const link = (slot: SlotType, beside?: string) =>
    html`<li>
      <a href="${linkTo(view, slot)}">${breakable(labels.slot(slot))}</a>
      ${beside && html`<small>${beside}</small>`}
    </li>`;
  const instances = (slot: SlotType) => model.profile.messages.get(slot.holder.parent.fullName) ?? 0;

  const thin = slots
    .filter(({ thin, wide }) => thin || wide === 'few')
    .sort((a, b) => a.evidence - b.evidence);
  const unfilled = slots.filter(({ wide }) => wide === 'unfilled');
  const near = unfilled.filter((slot) => instances(slot) > 0).sort((a, b) => instances(b) - instances(a));
  const far = unfilled.filter((slot) => instances(slot) === 0);
  const unseen = unseenVariants(view);

  return html`<div class="gaps">
    ${gap(
      'Slots on thin evidence',
      thin.length,
      'A few more values could change these.',
      list(thin.map((slot) => link(slot, counted(slot.evidence, 'value')))),
    )}
    ${gap('Slots never filled', unfilled.length, 'These stay as wide as the schema.', [
      near.length > 0 && html`<h4>In messages that the corpus has</h4>`,
      list(near.map((slot) => link(slot, `0 of ${grouped(instances(slot))}`))),
      far.length > 0 && html`<h4>In messages that it lacks</h4>`,
      list(far.map((slot) => link(slot))),
    ])}
    ${gap(
      'Variants seen nowhere',
      unseen.reduce((sum, { names }) => sum + names.length, 0),
      'Of the wrappers and oneofs that the corpus filled.',
      unseen.map(
        ({ owner, names }) =>
          html`<h4>${breakable(owner)}</h4>
            <p>${names.join(', ')}</p>`,
      ),
    )}
  </div>`;
}

function list(items: readonly Html[]): Content {
  return (
    items.length > 0 &&
    html`<ul>
      ${items}
    </ul>`
  );
}

function gap(heading: string, count: number, about: string, content: Content): Html {
  const body = html`<p class="about">${about}</p>
    <div class="scroll" tabindex="0" role="group" aria-label="${heading}">${content}</div>`;
  return html`<div class="card">
    <h3>${heading} <small>${grouped(count)}</small></h3>
    ${count > 0 ? body : html`<p class="about">None.</p>`}
  </div>`;
}

/** An `Any` is left out, since any message at all could be its variant. */
function unseenVariants({ model, labels }: ModelView): { owner: string; names: string[] }[] {
  const oneofs = [...model.messages.values()].flatMap(({ message, kind }) =>
    kind === 'wellKnown' ? [] : message.oneofs,
  );
  const unseen = oneofs.flatMap((oneof) => {
    const lacking = oneof.fields.filter(
      (field) => !model.profile.fields.get(memberId(field))?.has('present'),
    );
    if (lacking.length === 0 || lacking.length === oneof.fields.length) return [];
    const owner = isWrapper(oneof.parent) ? labels.message(oneof.parent) : labels.member(oneof);
    return { owner, names: lacking.map(({ jsonName }) => jsonName) };
  });
  return unseen.sort((a, b) => b.names.length - a.names.length || compareText(a.owner, b.owner));
}
