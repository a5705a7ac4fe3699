import os from 'node:os';

export default {
  test: {
    include: ['test/**/*.test.js'],
    testTimeout: 120_000,
    // The default leaves a core idle, which is half of a small CI machine.
    maxWorkers: Math.min(4, os.availableParallelism()),
    // A command that a test spawns must not find what an earlier run left in the user's cache.
    env: { MESHWRIGHT_CACHE: 'off' },
    // Tests run the built packages as Node loads them.
    server: { deps: { external: [/\/dist\//] } },
  },
};
