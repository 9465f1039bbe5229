import {forVersion, readCorrections} from './corrections.js'
import {client, conceptsOf} from './sources.js'

const corrections = readCorrections('events.txt')

/** Table 0354 as pairs such as `ADT^A04` and `ADT_A01`. It is the same for all versions. */
const table0354 = conceptsOf('0354').flatMap(({code, display = ''}) =>
  (display.match(/\b[A-Z][A-Z\d]{2}\b/g) ?? []).map((event) => [`${code.slice(0, 3)}^${event}`, code] as const)
)

/** The structure of each event of a version. `names` are the structures and copies that the version has. */
export function structuresByEvent(version: string, names: readonly string[]): Map<string, string> {
  const structures = new Map(names.map((name) => [name.replace('_', '^'), name]))
  // Before 2.3, each event has a syntax of its own.
  if (version !== '2.1' && version !== '2.2') {
    const codes = client.TABLES[version]?.['0003'] ?? []
    const listed = new Set(table0354.map(([, structure]) => structure).filter((name) => names.includes(name)))
    for (const [event, structure] of table0354) {
      // An event that has a listed structure of its own no longer shares one.
      if (listed.has(event.replace('^', '_'))) continue
      if (structures.has(event) || (listed.has(structure) && codes.includes(event.slice(4)))) {
        structures.set(event, structure)
      }
    }
  }
  for (const {subject, text} of forVersion(corrections, version)) {
    for (const event of text.split(/\s+/)) {
      structures.set(event.includes('^') ? event : `${subject.slice(0, 3)}^${event}`, subject)
    }
  }
  return structures
}
