// Writes `rehl7/v2.5.1` and its siblings: the types of a version, and a `validate` that holds its definitions alone.
// No bundler can tell which versions a program will meet, so the packages that reach the standard are bundled here with
// the data of one. They keep only caches. Trees, rules and errors belong to the other packages, which stay shared.
import {existsSync, readFileSync, writeFileSync} from 'node:fs'
import {loadStandard, versions} from '@rehl7/standard'
import {build} from 'esbuild'

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
const dataOf = (name) => readFileSync(`node_modules/@rehl7/standard/dist/data/${name}`, 'utf8')

function reachesStandard(name) {
  if (name === '@rehl7/standard') return true
  if (!name.startsWith('@rehl7/') || !existsSync(`node_modules/${name}`)) return false
  return Object.keys(manifestOf(`node_modules/${name}`).dependencies ?? {}).some(reachesStandard)
}

// Gzip looks back only 32 KB for a repeat, and finds more of them once the commonest punctuation is one sign each.
const runs = ['",0,0,1,0],["', '",1,0],["', '"],["', '","O', '","', '",0,0],["', '",0,1],["', '",1,1],["']

/** The text with a sign that it lacks in place of each run, and the pairs of sign and run. */
function shorten(text) {
  const free = [...'!#$%&*;<=>?@^{|}~'].filter((sign) => !text.includes(sign))
  const pairs = runs.slice(0, free.length).map((run, index) => [free[index], run])
  return [pairs.reduce((short, [sign, run]) => short.replaceAll(run, sign), text), pairs]
}

// No finding shows the meaning of a code, which is most of the bytes of the tables, an item number, or the description
// of one of the standard's structures or datatypes.
function dataModule(version) {
  const tables = JSON.parse(dataOf(`${version}-tables.json`)).map(([id, name, type, codes]) => [
    id,
    name,
    type,
    codes.map(([value, , pattern]) => (pattern ? [value, '', pattern] : [value]))
  ])
  const definitions = JSON.parse(dataOf(`${version}.json`))
  for (const [, , fields] of definitions.segments) for (const field of fields) field[6] = 0
  for (const row of [...definitions.messages, ...definitions.datatypes]) row[1] = ''
  const files = {
    catalogue: shorten(dataOf('catalogue.json')),
    [version]: shorten(JSON.stringify(definitions)),
    [`${version}-tables`]: shorten(JSON.stringify(tables))
  }
  return `import {MissingVersion} from './dist/one-version/missing-version.js'
    const files = ${JSON.stringify(files)}
    export function readData(name) {
      if (!Object.hasOwn(files, name)) throw new MissingVersion(name, '${version}')
      const [short, pairs] = files[name]
      return pairs.reduce((text, [sign, run]) => text.replaceAll(sign, run), short)
    }`
}

// A batch's envelope names no version and is checked by the latest, so every entry gets those four segments of it.
function envelopeModule() {
  const {name, kind, version, ...all} = loadStandard(versions.at(-1))
  const [segments, datatypes, valueSets] = [{}, {}, {}]
  const take = ({datatype, table}) => {
    const codes = all.valueSets[table]?.codes.map(({display, ...code}) => code)
    if (codes) valueSets[table] = {...all.valueSets[table], codes}
    datatypes[datatype] = all.datatypes[datatype]
    datatypes[datatype]?.components.forEach(take)
  }
  for (const id of ['FHS', 'BHS', 'BTS', 'FTS']) {
    segments[id] = all.segments[id]
    segments[id].fields.forEach(take)
  }
  // JSON writes the `Infinity` of a repeating field as `null`.
  const profile = JSON.stringify({name, kind, version, messages: {}, segments, datatypes, valueSets})
  return `import {loadStandard as load} from '@rehl7/standard'
    export * from '@rehl7/standard'
    const envelope = ${profile.replaceAll('"max":null', '"max":Infinity')}
    export const loadStandard = (version) => (version === '${version}' ? envelope : load(version))`
}

const {dependencies} = manifestOf('.')
const envelope = envelopeModule()

const oneVersion = (version) => ({
  name: 'one-version',
  setup(bundler) {
    bundler.onResolve({filter: /^#data$/}, () => ({path: 'data', namespace: 'made'}))
    bundler.onResolve({filter: /^@rehl7\/standard$/}, ({importer}) =>
      importer.endsWith('check-envelope.js') ? {path: 'envelope', namespace: 'made'} : undefined
    )
    bundler.onLoad({filter: /./, namespace: 'made'}, ({path}) => ({
      contents: path === 'data' ? dataModule(version) : envelope,
      resolveDir: '.'
    }))
    bundler.onResolve({filter: /^[^.#]/}, ({path}) => {
      const [name] = /^(@[^/]+\/)?[^/]+/.exec(path)
      if (reachesStandard(name)) return undefined
      if (!dependencies[name]) throw new Error(`Validation imports \`${name}\`, so \`rehl7\` must depend on it`)
      return {external: true, sideEffects: false}
    })
  }
})

await Promise.all(
  versions.map(async (version) => {
    await build({
      entryPoints: ['./dist/one-version/validate.js'],
      outfile: `dist/versions/${version}.js`,
      bundle: true,
      format: 'esm',
      plugins: [oneVersion(version)],
      logLevel: 'warning'
    })
    writeFileSync(
      `dist/versions/${version}.d.ts`,
      `export type * from '@rehl7/datatypes/v${version}'\nexport {validate} from '../one-version/validate.js'\n`
    )
  })
)
writeFileSync('dist/versions/licences.txt', dataOf('licences.txt'))
