export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --panel: #fff; --ink: #1b1e24; --faint: #626a78; --line: #e2e5ea;
  --good: #13733f; --bad: #bf2630; --warn: #8f5a00; --info: #2563b8;
  --stage: radial-gradient(circle at 50% 40%, #5b606b, #2e3138);
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #131519; --panel: #1d2026; --ink: #e9ebef; --faint: #9aa2b1; --line: #30343d;
    --good: #5fd092; --bad: #ff858b; --warn: #f0b654; --info: #82b4ff;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 1180px; margin: 0 auto; padding: 28px 20px; background: var(--page); color: var(--ink); font: 14px/1.45 system-ui, sans-serif; }
h1, h2, h3, h4, p, dl, dd, figure, ul { margin: 0; }
h1, h3 { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 10px; }
h1 { font-size: 26px; }
h2 { margin-bottom: 10px; font-size: 17px; }
h3 { font-size: 16px; }
h4 { margin-bottom: 6px; color: var(--faint); font-size: 13px; font-weight: 500; }
h3, h4, p, figcaption, summary, tbody th { overflow-wrap: anywhere; }
a { color: inherit; text-decoration: none; }
code { padding: 2px 6px; border-radius: 4px; background: var(--page); font: 12.5px ui-monospace, monospace; user-select: all; }
section, footer { margin-top: 24px; }
.faint { color: var(--faint); font-weight: 400; }
h3 .faint { font-size: 14px; }
.panel { padding: 16px; border: 1px solid var(--line); border-radius: 10px; background: var(--panel); }
.remarks { margin-top: 12px; padding-block: 10px; }
.scrolls { overflow-x: auto; }
.panel.scrolls { padding: 0 6px; }
article { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; margin-bottom: 16px; }
article > div:not(:has(table, .treemap, img)) { display: none; }
article:target { border-color: var(--info); }

.totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(160px, 1fr)); gap: 12px; margin-top: 18px; }
.totals dt { color: var(--faint); }
.totals b { display: block; font-size: 26px; line-height: 1.25; }
.less { color: var(--good); font-weight: 600; }
.more { color: var(--warn); font-weight: 600; }
td .less, td .more { margin-right: 4px; font-size: 12px; }

.badge { padding: 2px 9px; border-radius: 99px; background: color-mix(in srgb, currentColor 13%, transparent); font-size: 12px; font-weight: 600; white-space: nowrap; }
.ok { color: var(--good); }
.failed, .error { color: var(--bad); }
.warn { color: var(--warn); }
.info { color: var(--info); }
.skipped { color: var(--faint); }
.count { white-space: nowrap; }

.heading { display: flex; align-items: baseline; justify-content: space-between; }
input { padding: 4px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--panel); color: inherit; font: inherit; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 10px; text-align: left; }
thead th { color: var(--faint); font-size: 12.5px; font-weight: 500; white-space: nowrap; }
tbody tr { border-top: 1px solid var(--line); }
tbody th { min-width: 190px; font-weight: 500; }
.figure { text-align: right; white-space: nowrap; }
th button { padding: 4px 0; border: 0; background: none; color: inherit; font: inherit; cursor: pointer; }
th button::after { content: " ↕"; opacity: 0.45; }
th[aria-sort] button { color: var(--ink); }
th[aria-sort="ascending"] button::after { content: " ↑"; opacity: 1; }
th[aria-sort="descending"] button::after { content: " ↓"; opacity: 1; }
#models a { display: flex; align-items: center; gap: 10px; }
#models a:hover { color: var(--info); }
.thumbnail { flex: 0 0 40px; }

img { display: block; width: 100%; aspect-ratio: 1; border-radius: 8px; background: var(--stage); }
figcaption { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 10px; margin-top: 5px; color: var(--faint); font-size: 13px; }
figcaption b { color: var(--ink); font-weight: 600; }
.tiles { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 12px; }
.chain { grid-template-columns: repeat(auto-fit, minmax(190px, 1fr)); }
.chain > div { display: grid; align-content: start; gap: 8px; }
.chain .legend { flex-direction: column; }
summary { color: var(--info); cursor: pointer; }
details .tiles { margin-top: 10px; }
.beside { display: grid; grid-template-columns: 300px minmax(0, 1fr); gap: 20px; }

.maps { display: grid; grid-auto-columns: minmax(0, 1fr); grid-auto-flow: column; gap: 16px; margin-top: 12px; }
.treemap { position: relative; overflow: hidden; border-radius: 6px; }
.treemap > * { position: absolute; overflow: hidden; }
.treemap a { box-shadow: inset 0 0 0 1px var(--panel); color: #14171c; font-size: 12px; line-height: 1.3; }
.treemap a:hover { background: #fff4; }
.treemap b, .treemap span { display: block; margin: 0 7px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.treemap b { margin-top: 5px; font-weight: 600; }
.textures { background: #f2b56b; }
.geometry { background: #86b7ee; }
.animation { background: #8fd3ae; }
.json { background: #c3aee8; }
.other { background: #c0c6d0; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 14px; margin-top: 8px; color: var(--faint); font-size: 12px; }
figcaption .legend { gap: 0 8px; margin: 0; font-size: 11px; }
.legend b { color: var(--ink); font-weight: 500; }
.legend i { display: inline-block; width: 9px; height: 9px; margin-right: 4px; border-radius: 2px; outline: 1px solid var(--line); }

.findings { display: grid; gap: 10px; padding: 0; list-style: none; }
.findings li { display: grid; grid-template-columns: 84px minmax(0, 1fr); align-items: baseline; justify-items: start; }
.findings p + p { margin-top: 2px; }
.findings + p { margin-top: 10px; }
details > .scrolls { margin-top: 6px; }
.rule { color: var(--faint); font: 11.5px ui-monospace, monospace; }

@media (max-width: 720px) {
  .beside { grid-template-columns: minmax(0, 1fr); }
  .maps { grid-auto-flow: row; }
}
@media print {
  * { print-color-adjust: exact; }
  article { break-inside: avoid; }
  input { display: none; }
}
`;
