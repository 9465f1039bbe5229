// The inside of a segment's element. Names are trusted only for the number after their last dot.
import {SourceError} from '@rehl7/interchange'
import type {ElementDraft, Run, SegmentDraft, Value} from '@rehl7/interchange/internal'
import type {Point} from 'unist'
import {runsInText} from './text.js'

interface OpenElement {
  readonly name: string
  /** 0 for the segment, and -1 for an escape. */
  readonly number: number
  readonly start: Point
  text: string
  /** What came before `text`, once there has been an escape. */
  runs: Run[] | undefined
  children: ElementDraft[] | undefined
  /** It is, or it holds, an element such as `<QIP>`. Early drafts of v2.xml put one around each repetition. */
  wrapping?: 'wrapper' | 'field'
}

/** The number of `PID.5`, `XPN.1` or `PID.5.1`. */
export function numberOf(name: string): number | undefined {
  const dot = name.lastIndexOf('.')
  let number = 0
  for (let index = dot + 1; index < name.length; index++) {
    const digit = name.charCodeAt(index) - 0x30
    if (digit < 0 || digit > 9) return undefined
    number = number * 10 + digit
  }
  return dot < 1 || dot === name.length - 1 ? undefined : number
}

export class SegmentElement {
  /** The first thing in it that a segment has no place for. */
  error: SourceError | undefined
  private readonly stack: OpenElement[]

  constructor(
    readonly name: string,
    readonly start: Point,
    /** Mirth Connect leaves the escapes of pipe text in its values. */
    private readonly encoded: boolean
  ) {
    this.stack = [{name, number: 0, start, text: '', runs: undefined, children: undefined}]
  }

  get depth(): number {
    return this.stack.length
  }

  open(name: string, attributes: Record<string, string>, start: Point): void {
    const parent = this.stack.at(-1) as OpenElement
    let number = numberOf(name)
    if (this.stack.length === 1) {
      if (number === undefined || name.lastIndexOf('.') !== 3 || !name.startsWith(this.name)) {
        this.fail(
          `Unexpected \`<${name}>\` in \`<${this.name}>\`, expected a field such as \`<${this.name}.1>\``,
          start
        )
      }
    } else if (name === 'escape' && parent.number !== -1) {
      number = -1
      parent.runs ??= []
      parent.runs.push(parent.text, {code: attributes.V ?? ''})
      parent.text = ''
    } else if (this.stack.length === 2 && /^[A-Z][A-Z_]+$/.test(name)) {
      parent.wrapping = 'field'
      this.stack.push({
        name,
        number: parent.number,
        start,
        text: '',
        runs: undefined,
        children: undefined,
        wrapping: 'wrapper'
      })
      return
    } else if (number === undefined || parent.number === -1) {
      this.fail(`Unexpected \`<${name}>\` in \`<${parent.name}>\`, expected text or a numbered component`, start)
    }
    this.stack.push({name, number: number ?? 0, start, text: '', runs: undefined, children: undefined})
  }

  text(text: string): void {
    const element = this.stack.at(-1) as OpenElement
    // Indentation between elements is most of the text of a document.
    if (!this.error && !(element.children && element.text === '' && isSpace(text))) element.text += text
  }

  /** Gives the segment when that is what closes. */
  close(end: Point): SegmentDraft | undefined {
    const element = this.stack.pop() as OpenElement
    const {name, number, start, text} = element
    const parent = this.stack.at(-1)
    const position = {start, end}
    if ((!parent || number === -1) && !isSpace(text)) {
      this.fail(`Unexpected text in \`<${name}>\`, expected ${parent ? 'none' : 'only fields'}`, start)
    }
    if (!parent) return {name, position, repetitions: element.children ?? []}
    if (number === -1 || this.error) return undefined

    const value = this.valueOf(element)
    let {children} = element
    if (element.wrapping === 'field') {
      if (children || element.runs || !isSpace(text))
        this.fail(`Unexpected content in \`<${name}>\` beside its repetitions`, start)
      return undefined
    }
    if (children && value !== '') {
      // Bare text in a composite is its first component.
      if (children.some((child) => child.number === 1 && (child.value || child.children))) {
        this.fail(`Unexpected text in \`<${name}>\` beside its first component`, start)
      }
      children = [{number: 1, position, value}, ...children.filter((child) => child.number !== 1)]
    }
    const owner = element.wrapping === 'wrapper' ? (this.stack[0] as OpenElement) : parent
    owner.children ??= []
    owner.children.push({number, position, value: children ? undefined : value, children})
    return undefined
  }

  private valueOf({text, runs, children}: OpenElement): Value {
    if (runs) return [...runs, text].flatMap((run) => (typeof run === 'string' ? runsInText(run) : run))
    // A line break with nothing but indentation around it is layout; spaces alone are a value.
    if (isSpace(text) && (children || text.includes('\n'))) return ''
    const value = children ? text.replace(/^[ \t]*\n\s*/, '').replace(/\n[ \t\n]*$/, '') : text
    if (this.encoded && value !== '') return {raw: value}
    return value.includes('\\.') ? runsInText(value) : value
  }

  private fail(reason: string, place: Point): void {
    this.error ??= new SourceError(reason, place)
  }
}

export function isSpace(text: string): boolean {
  return !/[^ \t\r\n]/.test(text)
}
