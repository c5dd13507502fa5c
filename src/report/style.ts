import { CHARTS } from './style-charts.js';
import { TABLE } from './style-table.js';
import { css } from './html.js';

const BASE = css`
  :root {
    color-scheme: light dark;
    --page: light-dark(#f6f7f9, #0f1217);
    --card: light-dark(#fff, #171b22);
    --line: light-dark(#e0e4ea, #2a303b);
    --wash: light-dark(#eef1f5, #222832);
    --text: light-dark(#1a2029, #e5e9f0);
    --muted: light-dark(#586273, #9aa5b6);
    --accent: light-dark(#3155cc, #8ca9ff);
    --tint: light-dark(#ebf0ff, #1d2742);
    --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
  }
  * {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  body {
    max-width: 1280px;
    margin: 0 auto;
    padding: 0 clamp(12px, 3vw, 32px) 64px;
    background: var(--page);
    color: var(--text);
    font:
      15px/1.5 system-ui,
      -apple-system,
      'Segoe UI',
      'Liberation Sans',
      sans-serif;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  h1,
  h2,
  h3,
  h4,
  p,
  ul,
  dl,
  dd,
  figure,
  blockquote {
    margin: 0;
    padding: 0;
  }
  h1 {
    margin: 24px 0 16px;
    font-size: clamp(22px, 4vw, 30px);
    line-height: 1.2;
    letter-spacing: -0.02em;
  }
  h2 {
    margin-bottom: 6px;
    font-size: 20px;
    letter-spacing: -0.01em;
  }
  h3,
  h3 code {
    font-size: 15px;
  }
  h3 small {
    margin-left: 6px;
  }
  ul {
    list-style: none;
  }
  a {
    color: var(--accent);
    text-decoration: none;
  }
  a:hover {
    text-decoration: underline;
  }
  small {
    color: var(--muted);
    font-size: 13px;
    font-weight: 400;
  }
  code {
    font: 12.5px/1.5 var(--mono);
  }
  h3 code {
    font-weight: 600;
  }
  button,
  input {
    color: inherit;
    font: inherit;
  }
  button {
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }
  header,
  nav {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 20px;
  }
  header {
    justify-content: space-between;
    padding: 16px 0;
    border-bottom: 1px solid var(--line);
  }
  section {
    padding-top: 36px;
  }
  .brand {
    font-weight: 600;
  }
  .lead {
    max-width: 90ch;
    margin-bottom: 14px;
    color: var(--muted);
  }
  .lead b {
    color: var(--text);
  }
  .card {
    min-width: 0;
    padding: 16px 18px;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--card);
  }

  .figures,
  .gaps {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 280px), 1fr));
    gap: 12px;
  }
  .figures .card {
    color: var(--muted);
  }
  .figures b {
    margin-right: 4px;
    color: var(--text);
    font-size: 32px;
    line-height: 1.3;
    letter-spacing: -0.02em;
  }
  .figures small {
    display: block;
  }
  .meter {
    display: block;
    height: 6px;
    margin-top: 7px;
    border-radius: 3px;
    background: var(--wash);
  }
  .meter i {
    display: block;
    height: 100%;
    border-radius: 3px;
    background: var(--accent);
  }

  .gaps {
    margin-top: 12px;
  }
  .about {
    margin-bottom: 10px;
    color: var(--muted);
    font-size: 13px;
  }
  .scroll {
    max-height: 440px;
    overflow-y: auto;
    padding-right: 6px;
    border-top: 1px solid var(--line);
    font-size: 13px;
  }
  .scroll li {
    display: flex;
    justify-content: space-between;
    gap: 12px;
    padding: 3px 2px;
  }
  .scroll ul:first-child {
    margin-top: 8px;
  }
  .scroll small {
    flex: none;
  }
  .scroll h4 {
    margin: 10px 0 2px;
  }
  .scroll p {
    color: var(--muted);
  }
`;

export const STYLE = BASE + TABLE + CHARTS;
