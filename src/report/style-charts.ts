import { css } from './html.js';

export const CHARTS = css`
  .plot {
    position: relative;
    height: 170px;
    margin: 12px 4px 34px 44px;
    color: var(--muted);
    font-size: 12px;
    white-space: nowrap;
  }
  .plot > *,
  .grid span,
  .now span {
    position: absolute;
  }
  .plot svg {
    width: 100%;
    height: 100%;
    overflow: visible;
  }
  .plot polygon {
    fill: var(--accent);
    opacity: 0.1;
  }
  .plot polyline {
    fill: none;
    stroke: var(--accent);
    stroke-width: 2;
    vector-effect: non-scaling-stroke;
  }
  .plot .ahead {
    stroke-dasharray: 5 5;
  }
  .grid {
    width: 100%;
    border-top: 1px solid var(--line);
  }
  .grid span {
    top: -10px;
    right: calc(100% + 8px);
  }
  .now {
    left: 50%;
    width: 10px;
    height: 10px;
    margin: -5px;
    border-radius: 50%;
    background: var(--accent);
  }
  .now span {
    top: 12px;
    left: 12px;
    background: var(--card);
    color: var(--text);
    font-weight: 600;
  }
  .axis {
    top: calc(100% + 6px);
    display: grid;
    grid-template-columns: 1fr auto 1fr;
    width: 100%;
  }
  .axis :last-child {
    text-align: right;
  }
  figcaption {
    color: var(--muted);
    font-size: 13px;
  }

  .legend {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 18px;
    margin-bottom: 12px;
    color: var(--muted);
    font-size: 13px;
  }
  .legend i {
    display: inline-block;
    width: 12px;
    height: 12px;
    margin-right: 6px;
    border-radius: 3px;
    background: var(--shade);
    vertical-align: -1px;
  }
  .legend .added {
    border-radius: 50%;
    scale: 0.4;
  }
  .added {
    --shade: light-dark(#b4bcc9, #4c5666);
  }
  .s0 {
    --shade: light-dark(#c3d1fa, #2f4177);
  }
  .s1 {
    --shade: light-dark(#8ea8f2, #4462bb);
  }
  .s2 {
    --shade: light-dark(#4f73e3, #7394f7);
  }
  .s3 {
    --shade: light-dark(#213d9f, #c2d2ff);
  }
  .pictures {
    display: flex;
    flex-wrap: wrap;
    gap: 12px;
  }
  .pictures .card {
    flex: 1 1 auto;
  }
  .matrix {
    max-height: 680px;
    margin-top: 8px;
    overflow: auto;
  }
  .matrix svg {
    display: block;
  }
  .matrix svg:first-child {
    position: sticky;
    top: 0;
    background: var(--card);
  }
  .matrix rect {
    fill: var(--shade);
  }
  .matrix path {
    stroke: var(--shade);
    stroke-width: 4;
    stroke-linecap: round;
  }
  .matrix text {
    fill: var(--muted);
    font: 11px var(--mono);
  }
  .matrix a text {
    text-anchor: end;
  }
  .matrix g:hover text {
    fill: var(--accent);
  }
`;
