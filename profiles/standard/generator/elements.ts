// Fields and components as each source gives them.
import type {Usage} from '@rehl7/profile'
import type {DraftElement} from './draft.js'
import type {ClientField, DictionaryField} from './sources.js'

const dictionaryUsages: readonly Usage[] = ['O', 'R', 'C', 'B']
const clientUsages: Readonly<Record<string, Usage>> = {R: 'R', O: 'O', D: 'C', B: 'B', W: 'W', X: 'X'}

export function fromDictionary({desc, datatype, opt, rep, len, table}: DictionaryField): DraftElement {
  return {
    name: desc,
    datatype: datatypeId(datatype),
    usage: dictionaryUsages[opt - 1] ?? 'O',
    max: rep || Infinity,
    maxLength: realLength(len),
    table: tableNumber(table)
  }
}

/** The client knows no repetition, and its lengths are not per version. */
export function fromClient({name, hl7Type = 'ST', table}: ClientField): DraftElement {
  return {name, datatype: datatypeId(hl7Type), usage: 'O', max: 1, table: tableNumber(table)}
}

export function usageOf(code: string | undefined): Usage {
  const usage = clientUsages[code ?? '']
  if (!usage) throw new Error(`Unexpected usage \`${code}\` in node-hl7-client`)
  return usage
}

export function datatypeId(name: string): string {
  return name.toLowerCase() === 'varies' ? 'varies' : name
}

/** The standard writes 64K, 65536 or 99999 for "very large". */
function realLength(length: number | undefined): number | undefined {
  return length && length < 65_535 ? length : undefined
}

/** 9999 means that there is no table. */
export function tableNumber(table: number | undefined): string | undefined {
  return table && table !== 9999 ? String(table).padStart(4, '0') : undefined
}
