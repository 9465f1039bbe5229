import type {Unchecked} from '@rehl7/deidentify'
import {withoutIndexes} from '@rehl7/lint/internal'
import {plural, printable, tell} from '../output.js'

const titles: Record<Unchecked['kind'], string> = {
  'code-text': 'text of codes',
  'local-code': 'local codes',
  number: 'numbers without units',
  age: 'ages and dates that may show an age over 89',
  kept: 'named by --keep'
}
const results = new Set(['OBX-5', 'OBX-7', 'NTE-3'])
const shown = 6

/** Counts fields by kind and path, so that it stays short however many messages there are. */
export class Summary {
  private readonly counts = new Map<string, Map<string, number>>()

  add(kind: Unchecked['kind'] | 'withheld' | 'redacted', path: string): void {
    const id = withoutIndexes(path)
    const heading = kind === 'redacted' && !results.has(id) ? 'clinical' : kind
    const paths = this.counts.get(heading) ?? new Map<string, number>()
    this.counts.set(heading, paths.set(id, (paths.get(id) ?? 0) + 1))
  }

  tell(strict: boolean): void {
    if (this.counts.has('redacted')) tell(`Redacted results or comments in ${this.describe('redacted')}`)
    if (this.counts.has('clinical')) tell(`Removed clinical codes, timing or text from ${this.describe('clinical')}`)
    if (this.counts.has('withheld')) tell(`Withheld all or part of ${this.describe('withheld')}`)
    const kinds = Object.entries(titles).filter(([kind]) => this.counts.has(kind))
    if (kinds.length === 0) return
    tell(`Kept unchecked, so read these before you share the output${strict ? '' : ', or use --strict'}:`)
    for (const [kind, title] of kinds) tell(`  ${title}, in ${this.describe(kind)}`)
  }

  private describe(kind: string): string {
    const paths = [...(this.counts.get(kind) ?? [])].sort((a, b) => b[1] - a[1])
    const total = paths.reduce((sum, [, count]) => sum + count, 0)
    const listed = paths.slice(0, shown).map(([path, count]) => `${path} (${count})`)
    if (paths.length > shown) listed.push(...paths.slice(shown).map(([path]) => path))
    return printable(`${plural(total, 'field')}: ${listed.join(', ')}`)
  }
}
