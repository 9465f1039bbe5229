// An entry or a dead letter as one NATS message: a line of JSON, then the bytes of the message.
import type {DeadLetter, Entry} from '@rehl7/channel'

function write(details: object, bytes: Uint8Array): Uint8Array {
  return Buffer.concat([Buffer.from(`${JSON.stringify(details)}\n`), bytes])
}

function read<Details>(data: Uint8Array): [Details, Uint8Array] {
  const end = data.indexOf(0x0a)
  return [JSON.parse(Buffer.from(data.subarray(0, end)).toString()), Buffer.from(data.subarray(end + 1))]
}

export function writeEntry({bytes, ...details}: Entry): Uint8Array {
  return write(details, bytes)
}

export function readEntry(data: Uint8Array): Entry {
  const [details, bytes] = read<Entry>(data)
  return {...details, bytes}
}

export function writeLetter({entry: {bytes, ...entry}, ...details}: DeadLetter): Uint8Array {
  return write({...details, entry}, bytes)
}

export function readLetter(data: Uint8Array): DeadLetter {
  const [details, bytes] = read<DeadLetter>(data)
  return {...details, entry: {...details.entry, bytes}}
}
