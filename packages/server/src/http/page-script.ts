import type { Report } from '@meshwright/core';

/** Runs in the browser. The page holds this function's text, so it may use nothing from outside itself. */
export function pageScript(): void {
  const form = document.forms[0];
  const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
  const add = <Tag extends keyof HTMLElementTagNameMap>(parent: Element, tag: Tag, textContent = '', className = '') =>
    parent.appendChild(Object.assign(document.createElement(tag), { textContent, className }));
  const size = (bytes: number): string =>
    bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

  async function request(model: File, resources: File[]): Promise<Report> {
    const body = new FormData();
    body.append('preset', field('preset').value);
    if (field('share').valueAsNumber < 100) body.append('simplify', String(field('share').valueAsNumber / 100));
    body.append('file', model);
    for (const resource of resources) body.append('resource', resource);
    const token = field('token')?.value;
    const headers = token ? { Authorization: `Bearer ${token}` } : undefined;
    const response = await fetch('v1/compress', { method: 'POST', body, headers });
    const answer = await response.json().catch(() => ({ error: { message: `The answer was ${response.status}.` } }));
    if (answer.error) throw new Error(answer.error.message);
    return answer;
  }

  function show(card: Element, status: Element, { files: [{ metrics, outputs, findings }], notes = [] }: Report): void {
    const [{ path, bytes, data, visual, metrics: after }] = outputs;
    const before = metrics ?? after;
    const saved = (1 - bytes / before.bytes) * 100;
    status.textContent = `${size(before.bytes)} → ${size(bytes)}, ${Math.abs(saved).toFixed(1)}% ${saved < 0 ? 'larger' : 'saved'}`;
    const triangles = [...new Set([before.triangles, after.triangles])].map((count) => count.toLocaleString('en'));
    const looks = visual ? ` Visual change ${visual.rmse.toFixed(1)}: under 2 is hard to see, over 10 is plain.` : '';
    add(card, 'p', `${triangles.join(' → ')} triangles.${looks}`, 'note');
    for (const { severity, message } of findings) add(card, 'p', message, severity === 'info' ? 'note' : severity);
    for (const note of notes) add(card, 'p', note, 'note');
    if (!data) return;
    const text = atob(String(data));
    const content = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    const href = URL.createObjectURL(new Blob([content], { type: 'model/gltf-binary' }));
    Object.assign(add(card, 'a', `Download ${path}`, 'download'), { href, download: path });
  }

  let turn: Promise<unknown> = Promise.resolve();
  function take(files: File[]): void {
    if (!form.reportValidity()) return;
    const resources = files.filter(({ name }) => !/\.(glb|gltf|vrm|obj)$/i.test(name));
    const hasModels = resources.length < files.length;
    for (const model of files.filter((file) => !hasModels || !resources.includes(file))) {
      const card = document.createElement('li');
      document.querySelector('ul')?.prepend(card);
      add(card, 'h2', model.name);
      const status = add(card, 'p', 'Compressing…');
      turn = turn
        .then(async () => show(card, status, await request(model, hasModels ? resources : [])))
        .catch(({ message }: Error) => Object.assign(status, { textContent: message, className: 'error' }));
    }
  }

  field('files').addEventListener('change', () => {
    take([...(field('files').files ?? [])]);
    field('files').value = '';
  });
  form.addEventListener('submit', (event) => event.preventDefault());
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      form.classList.toggle('over', type === 'dragover');
      if (type === 'drop') take([...(event.dataTransfer?.files ?? [])]);
    });
  }
}
