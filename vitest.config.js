import {availableParallelism} from 'node:os'
import {defineConfig} from 'vitest/config'
import {testsRunOnSource} from './scripts/workspace.mjs'
import {coverageSettings} from './test/coverage/settings.js'
import {fromSource} from './test/support/source.js'
import {testDependencies} from './test/support/test-dependencies.js'

export default defineConfig({
  plugins: testsRunOnSource ? [testDependencies, fromSource] : [testDependencies],
  test: {
    include: ['{packages,profiles}/*/test/**/*.test.{js,ts}', 'test/*.test.{js,ts}'],
    globalSetup: testsRunOnSource ? ['test/support/source.js'] : [],
    setupFiles: ['test/support/seed.js'],
    // Built files are loaded by Node itself, which is what users get.
    server: {deps: {external: [/\/dist\//]}},
    // Many tests wait for a process or a server of their own, so one more worker than cores keeps them all busy.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    ...(process.argv.includes('--coverage') && coverageSettings)
  }
})
