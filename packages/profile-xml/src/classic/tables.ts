import type {Code, ValueSet} from '@rehl7/profile'
import {recordOf} from '@rehl7/profile/internal'
import {defined, optional} from '../attributes.js'
import {childrenAt, type XmlElement} from '../xml.js'

/** The tables of both dialects: Messaging Workbench's `Specification`, and NIST's `TableLibrary`. */
export class Tables {
  readonly valueSets = recordOf<ValueSet>()

  constructor(documents: readonly XmlElement[]) {
    for (const document of documents) {
      for (const table of childrenAt(document, 'hl7tables', 'hl7table')) {
        const {id, name, type} = table.attributes
        const codes = childrenAt(table, 'tableElement').map(({attributes: {code, displayName, description, usage}}) =>
          codeOf(code, displayName || description, usage)
        )
        this.add(id, optional(document, 'HL7Version'), name, type, codes)
      }
      for (const table of childrenAt(document, 'TableDefinition')) {
        const {Id, Version, Name, Type} = table.attributes
        const codes = childrenAt(table, 'TableElement').map(({attributes: {Code, DisplayName, Usage}}) =>
          codeOf(Code, DisplayName, Usage)
        )
        this.add(Id, Version, Name, Type, codes)
      }
    }
  }

  // A folder may hold one table for several versions. The first is the default, and each is kept under its version.
  private add(
    given: string | undefined,
    version: string | undefined,
    name: string | undefined,
    kind: string | undefined,
    all: Code[]
  ): void {
    if (!given) return
    const first = idOf(given)
    const id = this.valueSets[first] ? `${first} ${version}` : first
    const type = /^hl7$/i.test(kind ?? '') ? 'hl7' : /^user$/i.test(kind ?? '') ? 'user' : 'external'
    // `...` is how a table without suggested values is printed.
    const codes = all.filter(({value}) => value !== '' && !/^(\.\.\.|…)$/.test(value))
    this.valueSets[id] ??= defined({id, name: name || undefined, type, codes})
  }

  /** The id for a profile's `Table` attribute. */
  find(table: string, version: string): string {
    const id = idOf(table)
    return this.valueSets[`${id} ${version}`] ? `${id} ${version}` : id
  }
}

function idOf(table: string): string {
  return /^\d{1,4}$/.test(table) ? `HL7${table.padStart(4, '0')}` : table
}

function codeOf(value = '', display: string | undefined, usage: string | undefined): Code {
  return defined({
    value,
    display: display || undefined,
    usage: /^(forbidden|E|X)$/i.test(usage ?? '') ? 'E' : undefined
  })
}
