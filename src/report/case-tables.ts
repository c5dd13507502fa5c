import type { ModelView } from '../inspect/view.js';
import { caseTable, rowLabel, type CaseTable, type Cell } from '../inspect/case-table.js';
import { compareText, counted, grouped } from '../support/words.js';
import { html, type Html } from './html.js';

/** Past this many fields, their names stand upright. */
const MOST_LEVEL_HEADINGS = 10;

/** A table of cases by fields for each message that has a tag. Those that narrow most come first. */
export function cases(view: ModelView): Html {
  const { model, labels } = view;
  const tables = [...model.messages.values()]
    .flatMap((type) => {
      const table = caseTable(view, type);
      return table ? { name: labels.message(type.message), table, weight: weightOf(table) } : [];
    })
    .sort((a, b) => b.weight - a.weight || compareText(a.name, b.name));
  const leftOut = model.strict?.leftOut.map((sentence) => html`<p class="lead">${sentence}</p>`);
  if (tables.length === 0) {
    return html`${leftOut}
      <p class="lead">
        No message has counts by a tag. Any enum field can be one, and so can a string field that
        <code>infer --tags</code> names.
      </p>`;
  }
  return html`${leftOut}
    <p class="lead">
      A tag is a field whose value tells what the others hold. Each row is one of its values, and each cell
      counts the instances that have a field. A field that is always or never there stays optional if that
      could be chance. The rules weigh that in root messages, as the instances in one of them are much alike.
      <code>protonarrow check --folds 5</code> measures how often these types refuse new messages.
    </p>
    <ul class="legend">
      <li><i class="required"></i>Required</li>
      <li><i class="optional"></i>Optional, with a “?”</li>
      <li><i class="absent"></i>Absent, with a “–”</li>
    </ul>
    ${tables.map(({ name, table }, at) => card(name, table, at === 0))}`;
}

function weightOf({ narrowedBy, cases: rows }: CaseTable): number {
  return narrowedBy === 'nothing' ? 0 : rows.length;
}

function card(name: string, table: CaseTable, isOpen: boolean): Html {
  const { tag, closed, narrowedBy, reasons, fields, cases: rows, unseen } = table;
  return html`<details class="card cases" ${isOpen && 'open'}>
    <summary>
      <code>${name}.${tag}</code> <small>${counted(rows.length, 'case')}</small>
      <span class="tag ${closed ? 'family' : 'thin'}">${closed ? 'closed' : 'open'}</span>
      ${narrowedBy === 'nothing' && html`<span class="tag">one type</span>`}
    </summary>
    <p>${reasons.join(' ')}</p>
    <div class="frame" tabindex="0" role="group" aria-label="The cases of ${name}">
      <table class="${fields.length > MOST_LEVEL_HEADINGS ? 'upright' : 'level'}">
        <thead>
          <tr>
            ${[tag, 'Count', 'Roots', ...fields].map((text) => html`<th scope="col"><span>${text}</span></th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            (row) =>
              html`<tr>
                <th scope="row">${rowLabel(row)}</th>
                <td>${grouped(row.count)}</td>
                <td>${grouped(row.roots)}</td>
                ${row.cells.map(cell)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
    ${unseen.length > 0 && html`<p>Never seen: ${unseen.join(', ')}.</p>`}
  </details>`;
}

function cell({ presence, count, holds }: Cell): Html {
  const text = presence === 'absent' ? '–' : grouped(count) + (presence === 'optional' ? '?' : '');
  const shade = presence === 'optional' && count === 0 ? 'unseen' : presence;
  return html`<td class="${shade}">${text}${holds !== undefined && html`<code>${holds}</code>`}</td>`;
}
