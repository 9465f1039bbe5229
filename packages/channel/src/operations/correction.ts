import {isXml} from '@rehl7/mllp/internal'
import {findEncoding} from '@rehl7/syntax'
import {messageOf} from '../channel-error.js'
import {isSurelyUtf8} from '../http-charsets.js'
import {Parcel, type Stored} from '../message.js'
import {arrivalsIn} from '../sources/arrivals.js'
import {OperationError} from './operation-error.js'

/** The one message in a corrected file, which is read as the original was. */
export function correctionOf(original: Stored, bytes: Uint8Array): Stored {
  const {format, encoding, delimiter} = original
  try {
    const isSplit = format === 'hl7' && !isXml(bytes)
    const all = isSplit ? [...arrivalsIn(bytes, {...(encoding && {encoding})}, '', undefined)] : [{bytes, encoding}]
    const [only] = all
    if (!only || bytes.length === 0) throw new Error('Expected one message, found 0')
    if (all.length > 1)
      throw new Error(
        `Expected one message, found ${all.length}. Correct the letter with the first, and then send the rest to the channel's source`
      )
    const stored = {format, bytes: only.bytes, encoding: only.encoding, delimiter}
    const content = new Parcel({...stored, id: '', receivedAt: '', origin: ''}).read()
    if (content.format === 'hl7' && content.body.children[0]?.decoding?.lossy)
      throw new Error('Unexpected bytes that are not of its character set')
    // An editor that saves as UTF-8 would turn each accented letter into two wrong ones.
    const read = content.format === 'hl7' ? content.body.children[0]?.decoding?.encoding : encoding
    if (read && findEncoding(read) !== 'utf-8' && isSurelyUtf8(bytes) && !isSurelyUtf8(original.bytes))
      throw new Error(`Unexpected UTF-8, expected a file that is saved as ${read}`)
    return stored
  } catch (cause) {
    throw new OperationError('invalid-input', `Cannot use the corrected message: ${messageOf(cause)}`, {cause})
  }
}
