// Writes `dist/data`: two JSON files for each version, the catalogue of structures, and a module that embeds them all.
import {mkdirSync, rmSync, writeFileSync} from 'node:fs'
import type {Catalogue} from '../src/packed.js'
import {versions} from '../src/versions.js'
import {readCorrections} from './corrections.js'
import {draftDatatypes} from './datatypes.js'
import type {Messages} from './draft.js'
import {correctElements} from './element-corrections.js'
import {addMappings} from './mappings.js'
import {pack} from './pack.js'
import {checkReferences} from './references.js'
import {draftSegments} from './segments.js'
import {draftMessages} from './structures.js'
import {draftTables} from './tables.js'

const fieldCorrections = readCorrections('segments.txt')
const componentCorrections = readCorrections('datatypes.txt')
const structures = new Map<string, Messages>()
const catalogue: Record<string, Catalogue[string]> = {}
const files: Record<string, string> = {}

for (const version of versions) {
  const messages = draftMessages(version, structures)
  const segments = draftSegments(version)
  const datatypes = draftDatatypes(version)
  correctElements(segments, fieldCorrections, version)
  correctElements(datatypes, componentCorrections, version)
  addMappings(segments)
  checkReferences(version, messages, segments, datatypes)

  const elements = [...segments.values(), ...datatypes.values()].flatMap((composite) => composite.elements)
  const tables = draftTables(
    version,
    elements.flatMap(({table}) => table ?? [])
  )
  for (const element of elements) if (!tables.has(element.table ?? '')) element.table = undefined

  const packed = pack(messages, segments, datatypes)
  structures.set(version, messages)
  catalogue[version] = Object.fromEntries(packed.messages.map(([id, , events]) => [id, events]))
  files[version] = JSON.stringify(packed)
  files[`${version}-tables`] = JSON.stringify([...tables.values()])
}
files.catalogue = JSON.stringify(catalogue)

const folder = new URL('../../data/', import.meta.url)
rmSync(folder, {recursive: true, force: true})
mkdirSync(folder)
for (const [name, text] of Object.entries(files)) writeFileSync(new URL(`${name}.json`, folder), text)
// The files stay strings, so that a browser parses only those that are asked for.
writeFileSync(
  new URL('embedded.js', folder),
  `const files = ${JSON.stringify(files)}\nexport const readData = (name) => files[name]\n`
)
