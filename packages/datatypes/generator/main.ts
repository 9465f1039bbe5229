// Writes the TypeScript types of every version into `dist`.
import {mkdirSync, writeFileSync} from 'node:fs'
import {loadStandard, versions} from '@rehl7/standard'
import {declarationsOf} from './declarations.js'

const dist = new URL('../../', import.meta.url)
mkdirSync(new URL('versions/', dist), {recursive: true})
for (const version of versions) {
  writeFileSync(new URL(`versions/${version}.d.ts`, dist), declarationsOf(loadStandard(version)))
}
const entries = versions.map((version) => `  '${version}': import('./versions/${version}.js').Catalogue\n`)
writeFileSync(new URL('versions.d.ts', dist), `export interface Versions {\n${entries.join('')}}\n`)
