import {readElement} from '@rehl7/syntax'
import {builtInRule, exampleHeader} from '../built-in.js'
import {quote} from '../finding.js'

export const batchCount = builtInRule({
  id: 'batch-count',
  summary: 'BTS-1 is the number of messages in the batch, and FTS-1 the number of batches in the file.',
  details: 'There is no fix: a wrong count may be the only sign that messages were lost.',
  severity: 'error',
  code: '100',
  examples: [
    {input: `BHS|^~\\&\n${exampleHeader}\nBTS|1`, findings: []},
    {
      input: `BHS|^~\\&\n${exampleHeader}\nBTS|2`,
      findings: ['Unexpected count `2` in `BTS-1`: the batch has 1 message']
    }
  ],
  checkPart({node, texts, dialect, tally, report}) {
    if (node.type !== 'segment' || (node.name !== 'BTS' && node.name !== 'FTS')) return
    const given = readElement(texts[0] ?? '', dialect.delimiters, {field: 1}).trim()
    const count = node.name === 'BTS' ? tally.batchMessages : tally.batches
    if (given === '' || (/^\d+$/.test(given) && Number(given) === count)) return
    const has =
      node.name === 'BTS'
        ? `batch has ${count} message${count === 1 ? '' : 's'}`
        : `file has ${count} batch${count === 1 ? '' : 'es'}`
    report(
      `Unexpected count ${quote(given)} in \`${node.name}-1\`: the ${has}`,
      {segment: 0, address: {field: 1}},
      {expected: [`${count}`]}
    )
  }
})
