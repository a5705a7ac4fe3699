export default {
  test: {
    include: ['test/**/*.test.js'],
    testTimeout: 60_000,
    // A command that a test spawns must not find what an earlier run left in the user's cache.
    env: { MESHWRIGHT_CACHE: 'off' },
    // Tests run the built packages as Node loads them.
    server: { deps: { external: [/\/dist\//] } },
  },
};
