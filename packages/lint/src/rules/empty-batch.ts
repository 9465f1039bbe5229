import {segmentsOf} from '@rehl7/ast'
import {builtInRule, exampleHeader} from '../built-in.js'
import type {FileContext} from '../rule.js'

/** Whether a file has no message, and ends with the trailers of its batch envelope. */
export function isEmptyBatch({root, tally}: FileContext): boolean {
  if (tally.messages > 0 || tally.inBatch || tally.inFile) return false
  const last = segmentsOf(root).at(-1)?.name
  return last === 'BTS' || last === 'FTS'
}

export const emptyBatch = builtInRule({
  id: 'empty-batch',
  summary: 'A batch file has a message.',
  details:
    'The standard allows one without in two cases: a periodic submission that has nothing to send, and the ' +
    'acknowledgement of a batch that had no errors. A file does not show that it is either, and otherwise its messages ' +
    'were lost. Turn the rule off for a feed that has them.',
  severity: 'error',
  code: '100',
  examples: [
    {input: `BHS|^~\\&\n${exampleHeader}\nBTS|1`, findings: []},
    {
      input: 'BHS|^~\\&\nBTS|0',
      findings: ['Unexpected batch without messages, expected one unless the sender submits at fixed times']
    }
  ],
  checkFile(context) {
    if (!isEmptyBatch(context)) return
    const reason = 'Unexpected batch without messages, expected one unless the sender submits at fixed times'
    context.report(reason, {line: 1, column: 1, offset: 0}, {path: 'MSH'})
  }
})
