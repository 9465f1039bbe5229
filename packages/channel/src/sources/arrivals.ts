import {cutFrame, type Frame, FrameWatch, frameOfExcerpt} from '@rehl7/lint/internal'
import {split} from '@rehl7/parse'
import {encodeBytes} from '@rehl7/syntax'
import {isWide} from '@rehl7/syntax/internal'
import {parse, toBytes} from 'rehl7'
import type {Arrival} from '../ingestion.js'
import type {Reading} from '../model.js'
import {damageIn, Trailers} from './damage.js'

/** The messages in a file or a request. What is no message, and no batch envelope, comes too and will be refused. */
export function* arrivalsIn(
  bytes: Uint8Array,
  {format = 'hl7', encoding, delimiter}: Reading,
  origin: string,
  identity: string | undefined
): Generator<Arrival> {
  if (format !== 'hl7') {
    yield {format, bytes, encoding, delimiter, origin, identity}
    return
  }
  const ready: Arrival[] = []
  // Only the other frames of a capture show that one was cut.
  const frames = new FrameWatch<Arrival>((arrival, isCut) =>
    ready.push(isCut && !arrival.damage ? {...arrival, damage: cutFrame} : arrival)
  )
  for (const {arrival, frame} of messagesIn(bytes, encoding, origin, identity)) {
    frames.push(arrival, frame)
    yield* ready.splice(0)
  }
  frames.end()
  yield* ready
}

interface Framed {
  readonly arrival: Arrival
  readonly frame: Frame | undefined
}

function* messagesIn(
  bytes: Uint8Array,
  encoding: string | undefined,
  origin: string,
  identity: string | undefined
): Generator<Framed> {
  // The source has a limit of its own, and a message past the parser's must still reach the dead letters whole.
  const limits = {messageSize: Infinity, segments: Infinity, elements: Infinity}
  const trailers = new Trailers()
  // It waits for what follows it, which tells whether it is the last of a batch without a trailer.
  let last: Framed | undefined
  const checkTrailer = (name?: string): void => {
    const missingTrailer = trailers.missingBefore(name)
    if (missingTrailer && last) last = {...last, arrival: {missingTrailer, ...last.arrival}}
  }
  let count = 0
  let end = 0
  for (const excerpt of split(bytes, {encoding, limits})) {
    const tree = parse(excerpt, {limits})
    const read = excerpt.decoding?.encoding ?? ''
    // An excerpt of UTF-16 or UTF-32 does not keep its bytes, but there U+FFFD is as long as what it stands for.
    const start = end
    if (isWide(read)) end += encodeBytes(excerpt.text, read)?.length ?? 0
    if (excerpt.name !== undefined) checkTrailer(excerpt.name)
    const damage = damageIn(excerpt, tree)
    if (excerpt.name !== undefined && excerpt.name !== 'MSH' && tree.children.length === 1 && !damage) continue
    const part = identity === undefined ? undefined : `${identity} ${count++}`
    const own = isWide(read) ? bytes.slice(start, end) : toBytes(tree)
    if (last) yield last
    last = {
      arrival: {format: 'hl7', bytes: own, encoding: excerpt.decoding?.encoding, origin, identity: part, damage},
      frame: frameOfExcerpt(excerpt)
    }
  }
  checkTrailer()
  if (last) yield last
}
