// Bundles `rehl7 lint`, which hooks and scripts run once for each file: loading its 170 modules one by one took longer
// than all the rest. What it needs only sometimes stays in chunks of its own.
import {readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join, relative, resolve} from 'node:path'
import {build} from 'esbuild'
import {licencesOf} from '../../scripts/licences.mjs'

for (const name of readdirSync('dist')) if (name.startsWith('lint-chunk-')) rmSync(join('dist', name))

// Tinypool starts its threads from files of its own.
const external = ['tinypool']

const otherCommands = {
  name: 'other-commands',
  setup: (bundler) =>
    bundler.onResolve({filter: /^\.\/commands\//}, ({path}) =>
      path.endsWith('/lint.js') ? undefined : {external: true}
    )
}

const noOwnCode = {
  name: 'no-own-code',
  setup: (bundler) =>
    bundler.onResolve({filter: /\/import-module\.js$/}, () => ({path: resolve('dist/lint/own-code.js')}))
}

// The standard's data stays in its package. Its code is bundled, or it would load `syntax` and `profile` once more,
// as 60 modules.
const standardData = {
  name: 'standard-data',
  setup: (bundler) =>
    bundler.onLoad({filter: /standard[\\/]dist[\\/]data-files\.js$/}, ({path}) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', "import.meta.resolve('@rehl7/standard')")
    }))
}

// Few runs need RE2 or the tables of the Asian character sets, which would be two fifths of the code to compile. The
// code that asks for them cannot wait for an `import()`, so each stays a file of its own, for `require`.
const onDemand = {
  name: 'on-demand',
  setup(bundler) {
    bundler.onLoad({filter: /re2js[\\/]build[\\/]index\.js$/}, () => ({
      contents: "export const RE2JS = {compile: (source) => require('./index.cjs').RE2JS.compile(source)}"
    }))
    bundler.onLoad({filter: /re2js[\\/]build[\\/]index\.cjs$|multi-byte\.encodings\.json$/}, ({path}) => ({
      contents: readFileSync(path),
      loader: 'copy'
    }))
  }
}

// esbuild makes a chunk for each set of entries that share code, and loading the 27 that every run would need
// takes a tenth of its time. When each `import()` also imports all that a run begins with, that code stays together.
const fewChunks = {
  name: 'few-chunks',
  setup(bundler) {
    bundler.onResolve({filter: /./}, ({kind, path, resolveDir}) =>
      kind === 'dynamic-import' && !external.includes(path)
        ? {namespace: 'later', path: `${path} from ${relative('.', resolveDir)}`, pluginData: {path, resolveDir}}
        : undefined
    )
    bundler.onLoad({filter: /./, namespace: 'later'}, ({pluginData: {path, resolveDir}}) => ({
      resolveDir,
      contents: `
        import ${JSON.stringify(resolve('dist/lint/bundled.js'))}
        import ${JSON.stringify(resolve('dist/commands/lint.js'))}
        import * as all from '${path}'
        export * from '${path}'
        const {default: given} = all // A module without one gives no warning this way.
        export default given`
    }))
  }
}

const {metafile} = await build({
  entryPoints: {'lint-main': 'dist/lint/bundled.js', worker: 'dist/lint/worker.js'},
  chunkNames: 'lint-chunk-[hash]',
  assetNames: 'lint-chunk-[hash]',
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  // Without the `module` condition, which would put the data of every version into the bundle.
  conditions: [],
  external,
  plugins: [otherCommands, noOwnCode, standardData, onDemand, fewChunks],
  banner: {
    js: "import {createRequire as requireFrom} from 'node:module'\nconst require = requireFrom(import.meta.url)"
  },
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: 'warning'
})

writeFileSync('dist/lint-licences.txt', licencesOf(metafile))
