import {builtInRule, exampleHeader} from '../built-in.js'

export const batchEnvelope = builtInRule({
  id: 'batch-envelope',
  summary: 'FHS and FTS, and BHS and BTS, come in pairs and in order.',
  details:
    'The standard makes each of them optional, but a header without its trailer is the sign of a file that was cut short.',
  code: '100',
  examples: [
    {input: `FHS|^~\\&\nBHS|^~\\&\n${exampleHeader}\nBTS|1\nFTS|1`, findings: []},
    {
      input: `BHS|^~\\&\n${exampleHeader}`,
      findings: ['Missing `BTS` at the end of the batch; the file may have been cut short']
    },
    {input: `${exampleHeader}\nBTS|1`, findings: ['Unexpected `BTS` without a `BHS` before it']}
  ],
  checkPart({node, tally, report}) {
    if (node.type !== 'segment') return
    const {name} = node
    if (tally.inBatch && (name === 'FHS' || name === 'BHS' || name === 'FTS'))
      report(`Missing \`BTS\` before \`${name}\``, node)
    if (name === 'BTS' && !tally.inBatch) report('Unexpected `BTS` without a `BHS` before it', node)
    if (name === 'FTS' && !tally.inFile) report('Unexpected `FTS` without an `FHS` before it', node)
    if (name === 'FHS' && tally.inFile) report('Missing `FTS` before another `FHS`', node)
    else if (name === 'FHS' && tally.batches > 0) report('Unexpected `FHS`, expected it at the start of the file', node)
  },
  checkFile({root, tally, report}) {
    const end = root.children.at(-1)?.position?.end
    const cause = 'the file may have been cut short'
    if (tally.inBatch) report(`Missing \`BTS\` at the end of the batch; ${cause}`, end, {path: 'BTS'})
    if (tally.inFile) report(`Missing \`FTS\` at the end of the file; ${cause}`, end, {path: 'FTS'})
  }
})
