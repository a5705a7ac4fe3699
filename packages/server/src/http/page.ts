import { createHash } from 'node:crypto';
import { pageScript } from './page-script.js';

const STYLE = `
:root { color-scheme: light dark; --line: #8886; --accent: #2563eb; --faint: light-dark(#52525b, #a1a1aa); }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 42rem; margin: 3rem auto; padding: 0 1rem; }
h1 { margin: 0; } h2 { font-size: 1rem; margin: 0; } p { margin: .25rem 0; }
fieldset { display: flex; flex-wrap: wrap; gap: 1rem; border: 0; padding: 0; margin: 1.5rem 0 1rem; }
fieldset label { display: grid; gap: .25rem; font-size: .875rem; }
select, input { font: inherit; padding: .4rem; }
.drop { display: block; position: relative; padding: 3.5rem 1rem; text-align: center; cursor: pointer;
  border: 2px dashed var(--line); border-radius: .75rem; }
.drop:hover, .drop:focus-within, .over .drop { border-color: var(--accent); background: #2563eb14; }
.drop input { position: absolute; opacity: 0; width: 1px; }
.drop span { display: block; }
ul { list-style: none; padding: 0; }
li { border: 1px solid var(--line); border-radius: .75rem; padding: 1rem; margin: 1rem 0; overflow-wrap: anywhere; }
.note { color: var(--faint); font-size: .875rem; }
.warn { color: light-dark(#92400e, #fbbf24); font-size: .875rem; } .error { color: light-dark(#b91c1c, #f87171); }
.download { display: inline-block; margin-top: .5rem; padding: .4rem .9rem; border-radius: .5rem;
  background: var(--accent); color: #fff; text-decoration: none; }`;

const sourceOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** The page at `/`. Its links are relative, so that it works under a proxy's prefix. */
export function page(needsToken: boolean): { html: string; headers: Record<string, string> } {
  const script = `(${pageScript})()`;
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>meshwright</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<h1>meshwright</h1>
<p>Makes a model smaller, and measures how much its look has changed.</p>
<form>
  <fieldset>
    <label>Preset
      <select name="preset">
        <option>lossless<option selected>default<option>balanced<option>aggressive<option>max
      </select>
    </label>
    <label>Triangles to keep, in % <input name="share" type="number" min="1" max="100" step="any" value="100"></label>
    ${needsToken ? '<label>Token <input name="token" type="password" autocomplete="off" required></label>' : ''}
  </fieldset>
  <label class="drop">
    <input name="files" type="file" multiple>
    <strong>Drop models here, or click to choose</strong>
    <span class="note">GLB and VRM, or glTF and OBJ together with their files</span>
  </label>
</form>
<ul aria-live="polite"></ul>
<p class="note">For programs: <a href="openapi.json">the routes and their options</a>.</p>
<script>${script}</script>
</html>
`;
  const policy = `default-src 'none'; script-src ${sourceOf(script)}; style-src ${sourceOf(STYLE)}; connect-src 'self'; img-src data:; frame-ancestors 'none'`;
  return { html, headers: { 'Content-Security-Policy': policy } };
}
