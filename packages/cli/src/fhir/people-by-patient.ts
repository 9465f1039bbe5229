import {areTwoPeople} from '@rehl7/fhir/internal'

// One person has few spellings, and each is compared with all earlier ones.
const mostSpellings = 16

/** Finds the patients under whose id the messages describe more than one person. */
export class PeopleByPatient {
  readonly mixed = new Set<string>()
  private readonly seen = new Map<string, string[]>()

  /** `traits` is JSON. */
  add(reference: string, traits: string): void {
    const earlier = this.seen.get(reference) ?? []
    if (earlier.includes(traits) || this.mixed.has(reference)) return
    if (earlier.some((other) => areTwoPeople(JSON.parse(other), JSON.parse(traits)))) this.mixed.add(reference)
    else this.seen.set(reference, [...earlier.slice(1 - mostSpellings), traits])
  }
}
