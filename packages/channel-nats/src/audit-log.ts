import type {AuditRecord} from '@rehl7/channel'
import {auditLineOf} from '@rehl7/channel/internal'
import {patiently} from './patience.js'
import {isRefusal, type SideStream} from './side-stream.js'

/** Gives `'refused'` when the account or the stream's limit does not allow the line. */
export async function appendAudit(
  stream: SideStream,
  subject: string,
  record: AuditRecord
): Promise<undefined | 'refused'> {
  try {
    const info = await patiently(() => stream.info())
    // Close to its limit, a server of 2.9 would delete the oldest lines.
    if (info && info.config.max_bytes > 0 && info.state.bytes > info.config.max_bytes / 2) return 'refused'
    await patiently(() => stream.write(subject, auditLineOf(record)))
    return undefined
  } catch (error) {
    if (isRefusal(error)) return 'refused'
    throw error
  }
}
