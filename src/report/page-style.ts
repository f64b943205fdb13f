import { markup } from './markup.js';

export const PAGE_STYLE = markup`
:root {
  color-scheme: light dark;
  --page: #faf9f6; --paper: #fff; --ink: #1c2330; --faint: #66707d; --rule: #e2dfd7;
  --accent: #2d5bbf; --good: #1b7a48; --bad: #c0362c; --warn: #936100;
  --mono: ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --paper: #1c2128; --ink: #e3e7ed; --faint: #98a2b0; --rule: #303743;
    --accent: #86adff; --good: #62cf94; --bad: #ff8c82; --warn: #e6b450;
  }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.55 system-ui, 'Liberation Sans', sans-serif }
main { max-width: 64rem; margin: 0 auto; padding: 3rem 1.25rem 5rem; overflow-wrap: anywhere }
a { color: var(--accent); text-decoration: none }
a:hover { text-decoration: underline }
h1, h2, .theorem { font-family: Charter, 'Bitstream Charter', Georgia, 'Liberation Serif', serif }
h1 { font-size: 2.2rem; line-height: 1.15; margin: 0 }
h2 { font-size: 1.5rem; margin: 3rem 0 1rem; padding-bottom: .3rem; border-bottom: 1px solid var(--rule) }
h3 { margin: 0; font: 600 .95rem/1.5 var(--mono) }
p { margin: 0 0 .6rem }
code, pre { font: .82rem/1.55 var(--mono); tab-size: 4 }
pre { margin: 0 0 .75rem; padding: .75rem 1rem; overflow-x: auto; background: var(--paper); border: 1px solid var(--rule); border-radius: 8px }
header, .heading { display: flex; flex-wrap: wrap; align-items: center; gap: .4rem 1rem }
nav { display: flex; flex-wrap: wrap; gap: .2rem 1.25rem; margin-top: 1rem; font-size: .9rem }
.faint, figcaption, dt, th { color: var(--faint) }
.badge { padding: .05em .7em; border-radius: 1em; font-size: .8rem; font-weight: 600; white-space: nowrap; background: color-mix(in srgb, currentColor 12%, transparent) }
header .badge { font-size: 1rem }
.good { color: var(--good) } .bad { color: var(--bad) } .warn { color: var(--warn) }
header + p { margin: .5rem 0 0 }
.qualifications { margin: .5rem 0 0; padding-left: 1.2rem }
.theorem { margin: 2rem 0; padding: 1rem 1.4rem .6rem; font-size: 1.15rem; background: var(--paper); border: 1px solid var(--rule); border-left: 4px solid; border-radius: 8px }
.theorem p { color: var(--ink) }
dl { display: grid; grid-template-columns: 8.5rem minmax(0, 1fr); gap: .75rem 1rem; margin: 0 }
dt, th { font-size: .75rem; font-weight: 600; letter-spacing: .06em; text-transform: uppercase }
dt { padding-top: .25rem }
dd { margin: 0 }
.listing span::before { content: attr(data-line); display: inline-block; width: 4ch; margin-right: 2ch; text-align: right; color: var(--faint) }
table { width: 100%; border-collapse: collapse }
th, td { padding: .4rem .75rem .4rem 0; text-align: left; border-bottom: 1px solid var(--rule) }
th, td:first-child { white-space: nowrap }
.corner { margin: 1.5rem 0; padding: 1rem 1.25rem; background: var(--paper); border: 1px solid var(--rule); border-radius: 10px }
.corner.unproved { border-color: var(--bad) }
.corner:target { outline: 2px solid var(--accent) }
.corner pre { margin: .75rem 0 0; background: var(--page); border: 0 }
.heading .badge { margin-left: auto }
figure { margin: 1rem 0 0; break-inside: avoid }
figure + figure { padding-top: 1rem; border-top: 1px dashed var(--rule) }
figcaption { display: flex; flex-wrap: wrap; align-items: baseline; gap: .3rem .5rem; font-size: .85rem }
figcaption code { padding: .05rem .5rem; color: var(--ink); border: 1px solid var(--rule); border-radius: 5px }
.canvas { margin-top: .75rem; overflow-x: auto }
.canvas svg { display: block; margin: 0 auto; max-width: max(100%, 44rem); height: auto }
@media (max-width: 40rem) { dl { grid-template-columns: minmax(0, 1fr); gap: .2rem } }
@media print { body { background: none } nav { display: none } pre { white-space: pre-wrap } }
`;
