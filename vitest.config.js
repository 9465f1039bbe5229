import {defineConfig} from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{packages,profiles}/*/test/**/*.test.{js,ts}', 'test/*.test.{js,ts}'],
    setupFiles: ['test/support/seed.js'],
    // Tests run the built packages as Node loads them, which is what users get.
    server: {deps: {external: [/\/dist\//]}},
    // Most tests wait for a process of their own, so no core is kept back.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000
  }
})
