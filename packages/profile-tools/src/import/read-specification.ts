// All that the tables of one or more files say.
import {quote} from '@rehl7/lint'
import {readList, unquoted} from './cells.js'
import {keyOf} from './headers.js'
import type {Problems} from './problems.js'
import {type Holder, readAllowedValues, readAttributes, readMapping} from './read-attributes.js'
import {type MessageTable, readMessage, readTotals} from './read-message.js'
import {readValues, type ValueTable} from './read-values.js'
import type {Table} from './tables.js'

export interface Specification {
  name?: string
  version?: string
  allowsZSegments?: boolean
  /** A TBL# only gives codes their meaning, and the tables of allowed values say what is checked. */
  listsChecks?: boolean
  readonly messages: (MessageTable & MessageProperties)[]
  readonly holders: Map<string, Holder>
  readonly valueTables: Map<string, ValueTable>
}

interface MessageProperties {
  id?: string
  identifiers?: string[]
}

export function readSpecification(tables: readonly Table[], problems: Problems): Specification {
  const result: Specification = {messages: [], holders: new Map(), valueTables: new Map()}

  let next: MessageProperties = {}
  let holder: Holder | undefined
  let message: MessageTable | undefined
  for (const table of tables) {
    const {kind} = table
    if (kind === 'attributes') holder = readAttributes(table, result.holders, problems)
    else if (kind === 'values') readValues(table, result.valueTables, problems)
    else if (kind === 'properties') readProperties(table, result, next, problems)
    else if (kind === 'allowed' && holder) readAllowedValues(table, holder, problems)
    else if (kind === 'mapping' && holder) readMapping(table, holder, problems)
    else if (kind === 'totals' && message) readTotals(table, message, problems)
    else if (kind === 'message') {
      message = readMessage(table, problems)
      if (message) result.messages.push({...message, ...next})
      holder = undefined
      next = {}
    } else if (kind !== 'legend')
      problems.warn(table, 'Did not import this table; write its demands as `rules` or `constraints`')
  }
  return result
}

function readProperties({rows}: Table, result: Specification, next: MessageProperties, problems: Problems): void {
  for (const row of rows) {
    const {property = '', value = ''} = row
    const key = value === '' ? '' : keyOf(property)
    if (key === 'profile') result.name = value
    else if (key === 'hl7version') result.version = value
    else if (key === 'otherzsegments' && /^(not )?allowed$/i.test(value)) result.allowsZSegments = !/^not/i.test(value)
    else if (key === 'codesarechecked' && /^only where/i.test(value)) result.listsChecks = true
    else if (key === 'messageid') next.id = value
    else if (key === 'namedinmsh21by') next.identifiers = readList(value).map(unquoted)
    else problems.warn(row, `Did not import the property ${quote(property)}`)
  }
}
