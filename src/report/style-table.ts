import { css } from './html.js';

export const TABLE = css`
  .search {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 14px;
    margin-bottom: 12px;
  }
  .search input {
    flex: 0 1 380px;
    min-width: 0;
    padding: 7px 12px;
    border: 1px solid light-dark(#b9c1cd, #47505f);
    border-radius: 8px;
    background: var(--card);
    font-size: 16px;
  }
  .search span {
    color: var(--muted);
    font-size: 13px;
  }
  .card.flush {
    padding: 0;
    overflow: clip;
  }
  #more {
    width: 100%;
    padding: 12px;
    border-top: 1px solid var(--line);
    color: var(--accent);
    outline-offset: -4px;
  }
  #more:hover {
    background: var(--wash);
  }

  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
    font-size: 14px;
  }
  th,
  td {
    padding: 9px 10px;
    text-align: left;
    vertical-align: top;
  }

  tbody tr {
    scroll-margin-top: 80px;
  }
  tbody tr > * {
    border-top: 1px solid var(--line);
    font-weight: 400;
  }
  tr:target {
    background: var(--tint);
  }
  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--wash);
    color: var(--muted);
    font-size: 13px;
    white-space: nowrap;
  }
  th[aria-sort$='ing'] {
    color: var(--text);
  }
  th[aria-sort] button::after {
    content: ' ↕' / '';
  }
  th[aria-sort='ascending'] button::after {
    content: ' ↑' / '';
  }
  th[aria-sort='descending'] button::after {
    content: ' ↓' / '';
  }
  td code {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
  }
  tr:has([open]) code {
    display: block;
  }

  .tag {
    padding: 1px 7px;
    border-radius: 9px;
    background: var(--wash);
    color: var(--muted);
    font-size: 11.5px;
    white-space: nowrap;
  }
  .tag.family {
    background: light-dark(#dff4ef, #12322d);
    color: light-dark(#0a6354, #6fd8c2);
  }
  .tag.thin {
    background: light-dark(#fdefd3, #3a2b10);
    color: light-dark(#7d4e00, #f1c171);
  }

  summary {
    list-style: none;
    border-radius: 3px;
    cursor: pointer;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  .top {
    display: block;
    overflow: hidden;
    color: var(--muted);
    font-size: 12.5px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .top::before {
    content: '▸ ' / '';
  }
  [open] .top::before {
    content: '▾ ' / '';
  }
  summary:hover .top {
    color: var(--text);
  }
  .stack {
    display: flex;
    gap: 1px;
    height: 8px;
    margin: 5px 0 3px;
    overflow: hidden;
    border-radius: 4px;
  }
  .stack i,
  .shares i {
    min-width: 2px;
  }
  .c0 {
    background: light-dark(#4a6fe3, #6d8ff5);
  }
  .c1 {
    background: light-dark(#1ba58c, #3cc2a8);
  }
  .c2 {
    background: light-dark(#e5a024, #e3ac4b);
  }
  .c3 {
    background: light-dark(#cf5c98, #dd7fb0);
  }
  .c4 {
    background: light-dark(#9aa4b3, #6b7686);
  }
  tr:not(:has([open])) .why {
    display: none;
  }
  details > :not(summary),
  .why > * {
    margin-top: 8px;
    font-size: 12.5px;
  }
  details p,
  .why {
    color: var(--muted);
  }
  blockquote {
    max-height: 14em;
    overflow-y: auto;
    padding-left: 10px;
    border-left: 2px solid var(--line);
  }
  .shares li {
    display: grid;
    grid-template-columns: 1fr auto 3.6em;
    column-gap: 8px;
    margin-bottom: 4px;
  }
  .shares span + span {
    color: var(--muted);
    text-align: right;
  }
  .shares i {
    grid-column: 1 / -1;
    height: 3px;
    border-radius: 2px;
  }

  @media (width > 900px) {
    tr > :first-child {
      padding-left: 18px;
    }
    thead th:nth-child(2) {
      width: 90px;
    }
    thead th:nth-child(3) {
      width: 100px;
    }
    thead th:nth-child(4) {
      width: 140px;
    }
    tr > :is(:nth-child(2), :nth-child(3), :nth-child(4)) {
      text-align: right;
    }
    tr > :nth-child(4) {
      padding-right: 20px;
    }
  }
  @media (width <= 900px) {
    table,
    thead,
    tbody {
      display: block;
    }
    thead tr {
      display: flex;
      justify-content: space-between;
      padding: 8px 14px;
      background: var(--wash);
    }
    thead th {
      position: static;
    }
    thead th:not([aria-sort]) {
      display: none;
    }
    tbody tr {
      display: grid;
      grid-template-columns: repeat(3, minmax(0, 1fr));
      gap: 4px 8px;
      padding: 12px 14px;
      border-top: 1px solid var(--line);
    }
    table tr > :is(th, td) {
      padding: 0;
      border: 0;
    }
    tbody tr > :not([data-name]) {
      grid-column: 1 / -1;
    }
    td[data-name]::before {
      display: block;
      color: var(--muted);
      font-size: 11.5px;
      content: attr(data-name);
    }
  }
`;
