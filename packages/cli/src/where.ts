// The value of `--where`.

import type {Message, Segment} from '@rehl7/ast'
import type {DefinitionOptions} from '@rehl7/group'
import {chooseGuide} from '@rehl7/group/internal'
import type {Uncompared} from '@rehl7/transform/internal'
import type {Linter} from 'rehl7/config'
import {printable, tell} from './output.js'
import type {MessageTest} from './selection.js'
import {leaveToMainThread} from './threads/trial.js'
import {type SegmentWatch, watchSegments} from './unknown-segments.js'

export type RowTest = (message: Message) => ReadonlySet<Segment>

type FileTest = (message: Message, file: string | undefined) => boolean

/** The conditions of a run, all of which a message must meet. */
export class Where {
  private readonly tests = new Map<Linter, Promise<FileTest>>()
  /** A command may ask about one message twice. */
  private readonly doubted = new WeakSet<Message>()
  private uncompared = 0
  private segments: SegmentWatch | undefined
  private judged = false
  private met = false
  private subject = 'message'

  constructor(readonly texts: readonly string[]) {}

  static add(text: string, earlier?: Where): Where {
    return new Where([...(earlier?.texts ?? []), text])
  }

  /** Throws for a bad condition. A guide may have groups of its own, so it is asked when the standard refuses. */
  async check(definitions: () => Promise<DefinitionOptions>): Promise<void> {
    await this.compile({}).catch(async (error) => {
      await this.compile(await definitions().catch(() => Promise.reject(error)))
    })
  }

  /** The test for a file that has this configuration. Without `file`, values that cannot be compared are not told. */
  async testFor(linter: Linter, file?: string): Promise<MessageTest> {
    const test = this.tests.get(linter) ?? this.compile(chooseGuide(linter.options))
    this.tests.set(linter, test)
    const passes = await test
    return (message) => passes(message, file)
  }

  /** For `--each`: gives the segments of a name that meet the conditions, or the first segments of such groups. */
  async rowTestFor(name: string, file: string, {profile, messageId, version}: DefinitionOptions): Promise<RowTest> {
    const {compileRowTest} = await import('@rehl7/transform/internal')
    const options = {profile, messageId, version}
    const test = compileRowTest(this.texts, name, options)
    return (message) => {
      this.segments?.see(message, options)
      const {passing, uncompared} = test(message)
      if (uncompared) this.doubt(message, file, uncompared)
      this.judge(passing.size > 0)
      this.subject = `\`${name}\``
      return passing
    }
  }

  /** No output could also mean that all is well, so a search that found nothing says so. */
  end(): void {
    if (this.uncompared > 1) tell(`${this.uncompared} values could not be compared, so the selection may be wrong`)
    if (this.judged && !this.met) tell(`No ${this.subject} meets the condition`)
    this.segments?.tell()
  }

  private judge(passes: boolean): void {
    if (!this.judged || (passes && !this.met)) leaveToMainThread()
    this.judged = true
    this.met ||= passes
  }

  private doubt(message: Message, file: string, {count, first}: Uncompared): void {
    leaveToMainThread()
    if (this.doubted.has(message)) return
    this.doubted.add(message)
    const place = `${file}:${message.position?.start.line ?? 1}`
    if (this.uncompared === 0) tell(printable(`${place}: ${first} could not be compared, so that comparison is false`))
    this.uncompared += count
  }

  private async compile({profile, messageId, version}: DefinitionOptions): Promise<FileTest> {
    const {compileSearch, every, holds, uncomparedIn} = await import('@rehl7/transform/internal')
    const options = {profile, messageId, version}
    const searches = this.texts.map((text) => {
      try {
        return compileSearch(text, options)
      } catch (error) {
        throw pointedAt(text, error as Error)
      }
    })
    this.segments ??= watchSegments(searches.flatMap(({paths}) => paths))
    return (message, file) => {
      this.segments?.see(message, options)
      const verdict = every(searches, (search) => search.judge(message))
      const uncompared = uncomparedIn(message, [verdict])
      if (uncompared && file !== undefined) this.doubt(message, file, uncompared)
      const passes = holds(verdict)
      this.judge(passes)
      return passes
    }
  }
}

function pointedAt(text: string, error: Error & {place?: {column?: number}}): Error {
  const column = error.place?.column
  if (column === undefined) return error
  return new Error(`${error.message}\n  ${text.replace(/\s/g, ' ')}\n  ${'^'.padStart(column)}`, {cause: error})
}
