import {styleText} from 'node:util'

type Style = Parameters<typeof styleText>[0]

/** A stream that gathers small writes, and waits for a slow reader so that memory stays flat. */
export class Output {
  readonly colours: boolean
  private pending = ''

  constructor(private readonly stream: NodeJS.WriteStream) {
    this.colours = stream.isTTY === true && stream.hasColors()
    stream.on('error', (error: NodeJS.ErrnoException) => {
      // `rehl7 … | head` closes the pipe once it has enough, which is no fault.
      if (error.code === 'EPIPE') process.exit()
      if (stream !== process.stderr) complain(error)
      process.exit(2)
    })
  }

  async write(chunk: string | Uint8Array): Promise<void> {
    if (typeof chunk !== 'string') {
      await this.flush()
      return this.send(chunk)
    }
    this.pending += chunk
    if (this.pending.length > 1 << 16 || this.stream.isTTY) await this.flush()
  }

  async flush(): Promise<void> {
    const {pending} = this
    this.pending = ''
    if (pending !== '') await this.send(pending)
  }

  private send(chunk: string | Uint8Array): Promise<void> {
    return new Promise((resolve) => {
      if (this.stream.write(chunk)) resolve()
      else this.stream.once('drain', resolve)
    })
  }
}

/** For results. */
export const stdout = new Output(process.stdout)
/** For talk. */
export const stderr = new Output(process.stderr)

export function paint(colours: boolean, style: Style, text: string): string {
  return colours ? styleText(style, text, {validateStream: false}) : text
}

/** Control characters in a message must not steer the terminal. Each becomes one visible sign. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (control) =>
    control === '\t' ? ' ' : control < ' ' ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : '\ufffd'
  )
}

/** The same, for text whose line ends of any kind stay line ends. */
export function printableLines(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map(printable)
    .join('\n')
}

export function tell(text: string): void {
  process.stderr.write(`${text}\n`)
}

const causes = new Map([
  ['ENOENT', 'no such file or folder'],
  ['EACCES', 'permission denied'],
  ['ENOSPC', 'the disk is full']
])

/** Says why something could not be done. `REHL7_DEBUG=1` adds the stack. */
export function complain(error: unknown): void {
  const {code = '', path, message, stack} = (error ?? {}) as NodeJS.ErrnoException
  const text = path && causes.has(code) ? `${path}: ${causes.get(code)}` : (message ?? String(error))
  tell(`rehl7: ${printableLines(process.env.REHL7_DEBUG ? (stack ?? text) : text)}`)
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
