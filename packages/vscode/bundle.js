// Bundles the extension and its server, so that the `.vsix` needs nothing installed.
import {cpSync, realpathSync, rmSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'
import {build} from 'esbuild'
import {licencesOf} from '../../scripts/licences.mjs'

const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minify: true,
  keepNames: true,
  metafile: true,
  logLevel: 'warning'
}

const require = createRequire(realpathSync('node_modules/rehl7/package.json'))
const folderOf = (name) => dirname(require.resolve(`${name}/package.json`))

rmSync('dist', {recursive: true, force: true})
const client = await build({
  ...shared,
  entryPoints: ['src/extension.ts'],
  outfile: 'dist/extension.cjs',
  external: ['vscode']
})
const server = await build({
  ...shared,
  // A configuration may name the plugins of `rehl7` where that is not installed.
  entryPoints: {server: 'src/server.ts', 'node_modules/rehl7/index': 'rehl7'},
  outdir: 'dist',
  format: 'esm',
  splitting: true,
  external: ['jiti'],
  // A CommonJS module that is split off loses its named exports, so this takes the ES build.
  alias: {yaml: join(folderOf('yaml'), 'browser/index.js')},
  banner: {js: "import {createRequire as requireFrom} from 'node:module';const require=requireFrom(import.meta.url);"}
})
writeFileSync('dist/licences.txt', licencesOf(client.metafile, server.metafile))
writeFileSync('dist/node_modules/rehl7/package.json', '{"name": "rehl7", "type": "module", "exports": "./index.js"}\n')

// jiti, which runs TypeScript configurations, finds its compiler by a path of its own.
cpSync(folderOf('jiti'), 'dist/node_modules/jiti', {
  recursive: true,
  filter: (path) => !/jiti[\\/]node_modules$/.test(path)
})
