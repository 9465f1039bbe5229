#!/usr/bin/env node
const args = process.argv.slice(2)
// The same `main`, which the build also bundles with `lint` so that it starts sooner.
const entry = args[0] === 'lint' ? './lint-main.js' : './main.js'
const {main}: typeof import('./main.js') = await import(entry)

process.exitCode = await main(args)
