import { Markup } from './markup';

// The blue and the vermilion are from Okabe and Ito's palette for colour-blind readers.
export const STYLE = new Markup(`
:root { color-scheme: light dark; --text: #1b2330; --muted: #566173; --border: #dde2ea; --page: #f5f7fa;
  --surface: #fff; --lower: #0072b2; --upper: #c25400; --note: #fff5dc;
  --series-1: var(--lower); --series-2: var(--upper); }
@media screen and (prefers-color-scheme: dark) {
  :root { --text: #e7ebf2; --muted: #a3aebf; --border: #333c4b; --page: #12161d; --surface: #1b212b;
    --lower: #56b4e9; --upper: #f0a04b; --note: #3a3118; }
}
* { box-sizing: border-box; }
body { max-width: 58rem; margin: 0 auto; padding: 2.5rem 1.25rem; background: var(--page);
  color: var(--text); font: 15px/1.55 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.05rem; font-weight: 400; color: var(--muted); }
h1 b { color: var(--text); }
h2 { margin: 0 0 0.75rem; font-size: 1.1rem; }
h3 { margin: 0 0 0.25rem; font-size: 1rem; }
p { margin: 0.5rem 0; }
.answer { margin: 0.2rem 0; font-size: 2.5rem; font-weight: 650; line-height: 1.2; }
.soft, footer, figcaption { color: var(--muted); }
.note { padding: 0.5rem 0.8rem; border-radius: 6px; background: var(--note); }
section { margin: 1.25rem 0; padding: 1.25rem 1.5rem; border: 1px solid var(--border);
  border-radius: 10px; background: var(--surface); }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(16rem, 1fr)); gap: 1.5rem;
  align-items: start; }
figure { margin: 0; }
figcaption { margin: 0.5rem 0; font-size: 0.85rem; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.35rem 1rem 0.35rem 0; border-top: 1px solid var(--border); text-align: left;
  vertical-align: top; }
tr:first-child > * { border-top: 0; }
th { font-weight: 600; }
th[scope='row'] { width: 11rem; font-weight: 400; color: var(--muted); }
.space th[scope='row'] { width: 6.5rem; }
summary { margin: 0.5rem 0; cursor: pointer; color: var(--lower); }
code, pre { font: 0.85rem/1.5 ui-monospace, Consolas, monospace; }
pre { margin: 0.75rem 0 0; padding: 0.75rem; border-radius: 6px; background: var(--page);
  white-space: pre-wrap; }
figure > svg { display: block; width: 100%; height: auto; }
footer { font-size: 0.85rem; }
@media print { body { padding: 0; background: none; } section { break-inside: avoid; } }
`);
