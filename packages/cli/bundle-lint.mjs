// Bundles `rehl7 lint`, which hooks and scripts run once for each file: loading its 170 modules one by one took longer
// than all the rest. What it needs only sometimes stays in chunks of its own.
import {readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {build} from 'esbuild'

for (const name of readdirSync('dist')) if (name.startsWith('lint-chunk-')) rmSync(join('dist', name))

const otherCommands = {
  name: 'other-commands',
  setup: (bundler) =>
    bundler.onResolve({filter: /^\.\/commands\//}, ({path}) =>
      path.endsWith('/lint.js') ? undefined : {external: true}
    )
}

const {metafile} = await build({
  entryPoints: {'lint-main': 'dist/main.js', worker: 'dist/lint/worker.js'},
  chunkNames: 'lint-chunk-[hash]',
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  // These read files of their own.
  external: ['@rehl7/standard', '@rehl7/au-pathology', 'jiti', 'tinypool'],
  plugins: [otherCommands],
  banner: {
    js: "import {createRequire as requireFrom} from 'node:module'\nconst require = requireFrom(import.meta.url)"
  },
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: 'warning'
})

const folders = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
)
const notices = [...folders].sort().map((folder) => {
  const {name, license} = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  return `${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}\n`
})
writeFileSync('dist/lint-licences.txt', notices.join('\n'))
