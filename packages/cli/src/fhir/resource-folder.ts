// A folder with a file of NDJSON for each type of resource, in which no id occurs twice.
import {appendFileSync, createReadStream, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import type {Traits} from '@rehl7/fhir/internal'
import {amend} from './amend.js'
import {PeopleByPatient} from './people-by-patient.js'

// All versions of a resource wait in the same share on disk, so only the ids of one share are ever in memory.
const shares = 256
const bufferSize = 1 << 14
const mostListed = 20

export interface Version {
  /** Such as `Patient/1`. */
  readonly reference: string
  /** Whether it takes the place of an earlier version. */
  readonly replaces: boolean
  /** The elements that it changes in an earlier version, which it does not replace. */
  readonly changes: readonly string[] | undefined
  /** Its part in a merge of patients. */
  readonly merge: 'retired' | 'survivor' | undefined
  /** Of a result, when it was observed, and whether that is settled. */
  readonly observed: {readonly time: string; readonly isFinal: boolean} | undefined
  /** Of a patient, what tells one person from another. */
  readonly traits: Traits | undefined
  readonly json: string
}

/** A final result that gave way to one of another time, which is likely to be another result. */
interface Overwrite {
  readonly reference: string
  readonly before: string
  readonly after: string
}

/** How many there were, and the first few. */
export class Tally<Item> {
  count = 0
  readonly first: Item[] = []

  add(item: Item): void {
    if (this.count++ < mostListed) this.first.push(item)
  }
}

/** The lines of a share that make up a resource: a whole version, and those that give it some elements. */
interface Recipe {
  readonly whole: number
  readonly parts: {readonly number: number; readonly elements: readonly string[]}[]
  retiredBy: number | undefined
  readonly time: string
  isFinal: boolean
}

/** Appends to files in blocks. The buffers are outside the heap, which would grow by many times their size. */
class Appender {
  private readonly files = new Map<string, {readonly buffer: Buffer; size: number}>()

  constructor(private readonly folder: string) {}

  add(name: string, text: string): void {
    const file = this.files.get(name) ?? {buffer: Buffer.allocUnsafe(bufferSize), size: 0}
    this.files.set(name, file)
    const size = Buffer.byteLength(text)
    if (file.size + size > bufferSize) {
      appendFileSync(join(this.folder, name), file.buffer.subarray(0, file.size))
      file.size = 0
    }
    if (size > bufferSize) appendFileSync(join(this.folder, name), text)
    else file.size += file.buffer.write(text, file.size)
  }

  /** Gives the names of the files. */
  end(): string[] {
    for (const [name, {buffer, size}] of this.files) appendFileSync(join(this.folder, name), buffer.subarray(0, size))
    return [...this.files.keys()].sort()
  }
}

export class ResourceFolder {
  /** Known after `end`. */
  readonly overwrites = new Tally<Overwrite>()
  /** Known after `end`: the references of the patients whose versions seem to be of different people. */
  readonly mixedPatients = new Tally<string>()
  private readonly scratch: string
  private readonly waiting: Appender

  constructor(private readonly path: string) {
    mkdirSync(path, {recursive: true})
    // Files of two runs would refer to resources that the other has overwritten.
    const earlier = readdirSync(path).find((name) => name.endsWith('.ndjson'))
    if (earlier) throw new Error(`${join(path, earlier)} is there already, expected a folder without NDJSON files`)
    this.scratch = mkdtempSync(join(path, '.rehl7-'))
    this.waiting = new Appender(this.scratch)
  }

  add({reference, replaces, changes = [], merge, observed, traits, json}: Version): void {
    const head = [
      reference,
      replaces ? '!' : '',
      changes.join(),
      merge ?? '',
      observed?.time ?? '',
      observed?.isFinal ? '!' : '',
      // Traits hold no white space.
      traits ? JSON.stringify(traits) : ''
    ].join(' ')
    this.waiting.add(String(shareOf(reference)), `${head}\t${json}\n`)
  }

  /** Writes the files, and gives the number of resources in each. */
  async end(): Promise<Map<string, number>> {
    const counts = new Map<string, number>()
    const output = new Appender(this.scratch)
    for (const name of this.waiting.end()) {
      const share = join(this.scratch, name)
      const recipes = await recipesIn(share, this)
      await eachResource(share, recipes, (type, json) => {
        const file = `${type}.ndjson`
        counts.set(file, (counts.get(file) ?? 0) + 1)
        output.add(file, json)
      })
      rmSync(share)
    }
    for (const name of output.end()) renameSync(join(this.scratch, name), join(this.path, name))
    return counts
  }

  /** Removes what waits on disk. */
  close(): void {
    rmSync(this.scratch, {recursive: true, force: true})
  }
}

async function recipesIn(share: string, {overwrites, mixedPatients}: ResourceFolder): Promise<Iterable<Recipe>> {
  const people = new PeopleByPatient()
  const recipes = new Map<string, Recipe>()
  await eachLine(share, (line, number) => {
    const [reference = '', replaces, changes, merge, time = '', final, traits] = line
      .toString('utf8', 0, line.indexOf('\t'))
      .split(' ')
    if (traits) people.add(reference, traits)
    const known = recipes.get(reference)
    const retiredBy = merge === 'retired' ? number : merge ? undefined : known?.retiredBy
    if (known && !replaces) {
      known.retiredBy = retiredBy
      if (changes) known.parts.push({number, elements: changes.split(',')})
      if (changes && final) known.isFinal = true
      return
    }
    if (known?.isFinal && differ(known.time, time)) overwrites.add({reference, before: known.time, after: time})
    // An update under a retired number does not undo the merge.
    const parts = retiredBy === undefined || merge ? [] : [{number: retiredBy, elements: ['active', 'link']}]
    recipes.set(reference, {whole: number, parts, retiredBy, time, isFinal: final === '!'})
  })
  for (const reference of people.mixed) mixedPatients.add(reference)
  return recipes.values()
}

/** A date agrees with each time of its day, and one moment may be written with two offsets. */
function differ(one: string, other: string): boolean {
  return !one.startsWith(other) && !other.startsWith(one) && Date.parse(one) !== Date.parse(other)
}

async function eachResource(
  share: string,
  recipes: Iterable<Recipe>,
  visit: (type: string, json: string) => void
): Promise<void> {
  const needed = new Map<number, Recipe>()
  for (const recipe of recipes)
    for (const number of [recipe.whole, ...recipe.parts.map((part) => part.number)]) needed.set(number, recipe)
  const held = new Map<number, string>()
  await eachLine(share, (line, number) => {
    const recipe = needed.get(number)
    if (!recipe) return
    held.set(number, line.toString('utf8', line.indexOf('\t') + 1))
    if (number < Math.max(recipe.whole, recipe.parts.at(-1)?.number ?? 0)) return
    const take = (at: number): string => {
      const json = held.get(at) as string
      held.delete(at)
      return json
    }
    const json = recipe.parts.reduce((text, part) => amend(text, take(part.number), part.elements), take(recipe.whole))
    visit(line.toString('utf8', 0, line.indexOf('/')), json)
  })
}

function shareOf(reference: string): number {
  let sum = 0
  for (let index = 0; index < reference.length; index++) sum = (sum * 31 + reference.charCodeAt(index)) % 65_521
  return sum % shares
}

/** Only a line feed ends a line: JSON may hold U+2028, at which some versions of `readline` split. */
async function eachLine(path: string, visit: (line: Buffer, number: number) => void): Promise<void> {
  let started: Buffer[] = []
  let number = 0
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    let start = 0
    for (let end = chunk.indexOf(10); end !== -1; end = chunk.indexOf(10, start)) {
      const rest = chunk.subarray(start, end + 1)
      visit(started.length > 0 ? Buffer.concat([...started, rest]) : rest, number++)
      started = []
      start = end + 1
    }
    started.push(chunk.subarray(start))
  }
}
