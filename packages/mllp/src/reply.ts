// Sends one message on a connection, and waits for the answers that are its own.
import type {Message} from '@rehl7/ast'
import {type AcknowledgementCode, requestedAcknowledgements} from '@rehl7/build'
import {get, getAll} from '@rehl7/query'
import type {ClientOptions} from './client.js'
import type {Link} from './link.js'
import {MllpError} from './mllp-error.js'

export interface Reply {
  /** MSA-1 of the last answer. There is none when the message asked for none and none came. */
  readonly code: AcknowledgementCode | undefined
  /** Whether nothing said no. */
  readonly accepted: boolean
  /** The words of MSA-3 and of the ERR segments. */
  readonly reasons: readonly string[]
  /** The answers: one, or in enhanced mode up to two. */
  readonly messages: readonly Message[]
}

export function controlIdIn(message: Message, path: string): string {
  const id = get(message, path)?.trim() ?? ''
  return id === '""' ? '' : id
}

export function exchange(link: Link, message: Message, framed: Uint8Array, options: ClientOptions): Promise<Reply> {
  const {host, port, timeout = 30_000, graceTime = 250, acknowledgements = 'requested'} = options
  const id = controlIdIn(message, 'MSH-10')
  const {accept, application} = requestedAcknowledgements(message)
  const onSuccess = (condition: string): boolean => condition === 'AL' || condition === 'SU'
  const due = acknowledgements !== 'requested' || onSuccess(accept) || onSuccess(application)
  const messages: Message[] = []
  let strangers = 0

  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined
    /** Nothing more is owed, but something more may come. */
    let graced = false
    const finish = (error?: MllpError): void => {
      clearTimeout(timer)
      link.listener = undefined
      if (error) reject(error)
      else resolve(replyOf(messages))
    }
    const grace = (): void => {
      graced = true
      clearTimeout(timer)
      timer = setTimeout(() => {
        link.unsettled.add(id)
        if (link.unsettled.size > 1000) link.unsettled.delete(link.unsettled.values().next().value as string)
        finish()
      }, graceTime)
    }
    timer = setTimeout(() => {
      const hint = strangers > 0 ? `; ${strangers} came whose MSA-1 or MSA-2 did not fit` : ''
      finish(new MllpError('reply-timeout', `No acknowledgement from ${host}:${port} in ${timeout} ms${hint}`))
      // A late answer must not meet the next message.
      link.destroy()
    }, timeout)

    link.listener = {
      fail: (error) => finish(graced && messages.length > 0 ? undefined : error),
      hear(answer) {
        const code = codeOf(answer)
        const answered = controlIdIn(answer, 'MSA-2')
        // A receiver that could not read the message cannot name it.
        if (!code || !(answered === id || (answered === '' && code[1] !== 'A'))) {
          strangers++
          return false
        }
        messages.push(answer)
        if (code === 'CA' && acknowledgements === 'application') return true
        if (code === 'CA' && application !== 'NE') grace()
        else finish()
        return true
      }
    }
    const {listener} = link
    link.write(framed, () => {
      if (!due && link.listener === listener) grace()
    })
  })
}

function codeOf(answer: Message): AcknowledgementCode | undefined {
  const code = get(answer, 'MSA-1')?.trim() ?? ''
  return /^[AC][AER]$/.test(code) ? (code as AcknowledgementCode) : undefined
}

function replyOf(messages: readonly Message[]): Reply {
  const last = messages.at(-1)
  const code = last && codeOf(last)
  return {code, accepted: !code || code[1] === 'A', reasons: last ? reasonsIn(last) : [], messages}
}

function reasonsIn(answer: Message): string[] {
  const errors = getAll(answer, 'ERR[*]-1').flatMap((_, index) => {
    const read = (path: string): string | undefined => get(answer, `ERR[${index + 1}]-${path}`)
    return read('7') ?? read('8') ?? read('3.9') ?? read('3.2') ?? getAll(answer, `ERR[${index + 1}]-1[*].4.2`)
  })
  return [...new Set([get(answer, 'MSA-3'), ...errors])].filter((reason) => reason !== undefined)
}
