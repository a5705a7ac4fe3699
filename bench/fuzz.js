import { CASES, openFuzzer } from '../test/support/fuzz/index.js';
import { printBars, printTable } from './tools.js';

/** Seeded mutations of each format that we parse. */
export async function fuzz() {
  const fuzzer = await openFuzzer();
  const rows = [];
  for (const [name, cases] of Object.entries(CASES)) {
    const { results, errors, faults } = await fuzzer.run(name, cases);
    for (const { seed, message } of faults) console.error(`${name}, seed ${seed}: ${message}`);
    rows.push([name, cases, results, errors, faults.length]);
  }
  fuzzer.close();
  printTable(['Mutated', 'Cases', 'Results', 'Clear errors', 'Internal errors'], rows);
  const [cases, faults] = [1, 4].map((column) => rows.reduce((sum, row) => sum + row[column], 0));
  printBars([[`Internal errors in ${cases} cases`, faults, 0, faults === 0]]);
}
