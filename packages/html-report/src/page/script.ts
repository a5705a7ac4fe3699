/** Sorts and filters the table. It runs in the page, so it may use nothing from outside itself. */
function enliven(): void {
  const table = document.getElementById('models') as HTMLTableElement;
  const [body] = table.tBodies;
  const rows = Array.from(body.rows);
  const headings = Array.from(table.rows[0].cells);
  const { compare } = new Intl.Collator('en', { numeric: true });

  for (const [column, heading] of headings.entries()) {
    heading.addEventListener('click', () => {
      const first = heading.classList.contains('figure') ? 'descending' : 'ascending';
      const order = heading.ariaSort === first ? { ascending: 'descending', descending: 'ascending' }[first] : first;
      for (const other of headings) other.ariaSort = other === heading ? order : null;
      const sign = order === 'ascending' ? 1 : -1;
      const sorted = rows.slice().sort((a, b) => {
        const [one, other] = [a.cells[column], b.cells[column]];
        const [x, y] = [one.dataset.sort, other.dataset.sort];
        if (x === undefined) return sign * compare(one.textContent ?? '', other.textContent ?? '');
        // Empty cells stay last.
        return x && y ? sign * (Number(x) - Number(y)) : Number(!x) - Number(!y);
      });
      for (const row of sorted) body.append(row);
    });
  }

  const filter = document.getElementById('filter') as HTMLInputElement | null;
  filter?.addEventListener('input', () => {
    for (const row of rows) {
      row.hidden = !row.cells[0].textContent?.toLowerCase().includes(filter.value.toLowerCase());
      (document.getElementById(String(row.dataset.model)) as HTMLElement).hidden = row.hidden;
    }
  });
}

export const SCRIPT = `(${enliven})()`;
