// Tells the kind of a table by its header, in the words that HL7 and vendors use.

const synonyms = {
  position: 'seq sequence seqno sequenceno sequencenumber no pos position fieldno fieldnumber',
  length: 'len length maxlen maxlength size',
  datatype: 'dt type datatype hl7datatype',
  usage: 'opt optionality usage use req required ro roc',
  repeats: 'rp rep rpt repeat repeats repeatable repetition repetitions repeating',
  cardinality: 'cardinality card',
  table: 'tbl table tblno tableno tableid tablenumber valueset hl7table',
  item: 'item itemno itemnumber',
  name: 'elementname hl7elementname fieldname componentname name dataelement',
  segment: 'segment segments seg segmentid',
  value: 'value values code codes',
  description: 'description desc meaning display displayname text segmentname',
  system: 'codingsystem codesystem system',
  pattern: 'pattern',
  flavour: 'flavour flavor',
  chapter: 'chapter',
  property: 'property',
  element: 'element field',
  fixed: 'fixedvalue',
  codesFrom: 'codefromtable',
  otherwise: 'otherwise',
  counted: 'counted',
  per: 'per'
}

export type Column = keyof typeof synonyms
export type Kind =
  'message' | 'attributes' | 'values' | 'properties' | 'allowed' | 'totals' | 'mapping' | 'prose' | 'legend'

export interface Header {
  readonly kind: Kind
  /** `undefined` for a column that is not read. */
  readonly columns: readonly (Column | undefined)[]
}

export const keyOf = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '')
const columnsByKey = new Map(
  Object.entries(synonyms).flatMap(([column, words]) => words.split(' ').map((word) => [word, column as Column]))
)

const readColumns: Partial<Record<Kind, readonly Column[]>> = {
  message: ['segment', 'description', 'usage', 'cardinality', 'flavour', 'chapter'],
  attributes: [
    'position',
    'length',
    'datatype',
    'usage',
    'repeats',
    'cardinality',
    'table',
    'item',
    'name',
    'segment',
    'fixed'
  ],
  values: ['value', 'description', 'system', 'usage', 'pattern', 'table']
}

export const signaturePattern = /^[A-Z][A-Z\d]{2} ?\^/i

export function readHeader(cells: readonly string[]): Header | undefined {
  const keys = cells.map(keyOf)
  const columns = keys.map((key, index) => (cells[index] === '#' ? 'position' : columnsByKey.get(key)))
  const has = (...wanted: Column[]): boolean => wanted.some((column) => columns.includes(column))
  const rename = (from: Column, to: Column): void => {
    if (!has(to) && has(from)) columns[columns.indexOf(from)] = to
  }
  const header = (kind: Kind): Header => ({
    kind,
    columns: columns.map((column, index) =>
      column && columns.indexOf(column) === index && (readColumns[kind]?.includes(column) ?? true) ? column : undefined
    )
  })
  const first = cells.findIndex(Boolean)
  const named = columns.some(Boolean) ? cells.findIndex((text) => signaturePattern.test(text)) : first
  // A code such as `ADT^A01` in a value table is no header, so a signature needs its structure or a known column.
  if (signaturePattern.test(cells[named] ?? '') && (/\^.*\^/.test(cells[named] ?? '') || columns.some(Boolean))) {
    columns[named] = 'segment'
    // The title of the descriptions is that of the message.
    const titled = [named + 1, named - 1].find((index) => cells[index] && !columns[index])
    if (!has('description')) columns[titled ?? named + 1] ??= 'description'
    return header('message')
  }
  if (has('element') && has('codesFrom')) return header('allowed')
  if (has('counted') && has('per')) return header('totals')
  if (has('property') && has('value')) return header('properties')
  if (/^when\w+is$/.test(keys[0] ?? '') && keys[1]?.startsWith('datatypeof'))
    return {kind: 'mapping', columns: ['value', 'datatype']}
  if (/^(conditionalelement,|id,severity,statement|if,then,occurs|slicedelement,)/.test(keys.join()))
    return header('prose')
  if (keys.join().startsWith('usagecode,meaning')) return header('legend')
  if (
    has('position', 'element') &&
    has('datatype', 'usage', 'length') &&
    !(has('value') && !has('datatype', 'length'))
  ) {
    rename('element', 'position')
    rename('element', 'name')
    rename('description', 'name')
    return header('attributes')
  }
  if (has('value') && (has('description', 'name') || (cells.filter(Boolean).length === 1 && keys[first] === 'value'))) {
    rename('name', 'description')
    return header('values')
  }
  if (has('segment') && has('description', 'name', 'usage', 'cardinality')) {
    rename('name', 'description')
    return header('message')
  }
  return undefined
}
