// What the messages of a run made of the names of authorities and coding systems.
import {quote} from '@rehl7/lint'
import type {FhirOptions} from './types.js'

// Some senders put a number of each message where the authority belongs.
const mostAuthorities = 10_000

export class NameUse {
  /** The keys of each option that a message used. */
  readonly authorities = new Set<string>()
  readonly codingSystems = new Set<string>()
  /** For each authority without a URI, the first two senders that named it. */
  private readonly senders = new Map<string, string[]>()
  /** The series of numbers that gave a patient's id. */
  private readonly idSeries = new Set<string>()
  /** The series that gave way to another, each with the warning for a run in which it also gave an id. */
  private readonly passedSeries = new Map<string, string>()

  /** Grows when a message brings something new, other than through `addBare`. */
  get size(): number {
    return this.authorities.size + this.codingSystems.size + this.idSeries.size + this.passedSeries.size
  }

  addIdSeries(series: string): void {
    if (!this.idSeries.has(series) && this.idSeries.size < mostAuthorities) this.idSeries.add(structuredClone(series))
  }

  addPassedSeries(series: string, warning: () => string): void {
    if (!this.passedSeries.has(series) && this.passedSeries.size < mostAuthorities)
      this.passedSeries.set(structuredClone(series), structuredClone(warning()))
  }

  addBare(authority: string, sender: string | undefined): void {
    if (sender === undefined) return
    const known = this.senders.get(authority)
    // A piece of a text keeps all of that text in memory, and a copy does not.
    if (!known && this.senders.size < mostAuthorities)
      this.senders.set(structuredClone(authority), [structuredClone(sender)])
    else if (known?.length === 1 && known[0] !== sender) known.push(structuredClone(sender))
  }

  warnings(options: FhirOptions): string[] {
    const warnings: string[] = []
    for (const [authority, [first, second]] of this.senders) {
      if (first === undefined || second === undefined) continue
      warnings.push(
        `The senders ${quote(first)} and ${quote(second)} both name the authority ${quote(authority)}, so equal numbers of theirs are taken as one. ` +
          `In \`authorities\`, give ${quote(authority)} a URI if that is right, or else give one each to ${quote(`${first}/${authority}`)} and ${quote(`${second}/${authority}`)}`
      )
    }
    for (const [series, warning] of this.passedSeries) if (this.idSeries.has(series)) warnings.push(warning)
    for (const option of ['authorities', 'codingSystems'] as const) {
      const unused = Object.keys(options[option] ?? {}).filter((name) => !this[option].has(name))
      if (unused.length > 0)
        warnings.push(`No message used these entries of \`${option}\`: ${unused.map((name) => quote(name)).join(', ')}`)
    }
    return warnings
  }
}
