// The JSON that commands make messages from.
import {isUtf8} from 'node:buffer'
import {SourceError} from '@rehl7/json'
import {parseRecords} from '@rehl7/json/internal'
import {joinBytes, sniffEncoding} from '@rehl7/syntax/internal'
import type {Exit} from './commands.js'
import type {Input} from './inputs.js'
import {printable, tell} from './output.js'

/** Records are read whole, unlike messages. */
const maximumData = 64 * 1024 * 1024

export const dataFiles = {noun: 'JSON', test: (path: string): boolean => /\.(?:json|jsonl|ndjson)$/i.test(path)}

export async function recordsIn(input: Input, exit: Exit): Promise<ReturnType<typeof parseRecords>> {
  const refuse = (text: string): [] => {
    tell(printable(`${input.name}:${text}`))
    exit(1)
    return []
  }
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of input.chunks()) {
    size += chunk.length
    if (size > maximumData) return refuse(` Refused more than ${maximumData} bytes of records in one file`)
    chunks.push(chunk)
  }
  try {
    const bytes = joinBytes(chunks)
    const records = parseRecords(bytes)
    if (!isUtf8(bytes) && !sniffEncoding(bytes)) {
      const doubt = 'Bytes that are not UTF-8 were read as windows-1252; save the file as UTF-8 if it is in another'
      tell(printable(`${input.name}: ${doubt}`))
    }
    return records.length > 0 ? records : refuse('1:1: Unexpected empty list, expected records')
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
    return refuse(error.message)
  }
}
