import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { filled } from './fill.js';
import { ROOT, readPages } from './pages.js';

const pages = readPages();
for (const page of pages) {
  const text = filled(page, pages);
  if (text === page.text) continue;
  writeFileSync(path.join(ROOT, page.file), text);
  console.log(`Updated ${page.file}`);
}
