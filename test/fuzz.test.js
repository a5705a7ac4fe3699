import { afterAll, expect, test } from 'vitest';
import { CASES, openFuzzer } from './support/fuzz/index.js';

const fuzzer = await openFuzzer();
afterAll(fuzzer.close);

test.each(Object.entries(CASES))('mutations of %s end in a result or a clear error', async (name, cases) => {
  const { results, faults } = await fuzzer.run(name, cases / 50);
  expect(faults).toEqual([]);
  // Otherwise the seed itself is broken, and no case gets far.
  expect(results).toBeGreaterThan(0);
});

test.each([
  ['a KTX2 without levels', "an OBJ's images", 418],
  ['a number in place of text', 'reports', 2532],
])('%s, which only a full run reaches, does too', async (_, name, seed) => {
  expect((await fuzzer.run(name, 1, seed)).faults).toEqual([]);
});
