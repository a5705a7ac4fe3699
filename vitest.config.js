export default {
  test: {
    include: ['test/**/*.test.js'],
    testTimeout: 60_000,
    // Tests run the built packages as Node loads them.
    server: { deps: { external: [/\/dist\//] } },
  },
};
