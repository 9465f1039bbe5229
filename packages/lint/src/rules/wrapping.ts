import {afterFrame, segmentAfterFrame} from '../after-frame.js'
import {builtInRule, exampleHeader} from '../built-in.js'
import {frameOf, openFrame} from '../open-frames.js'
import {extractAdvice, findWrapping, overrideAdvice, resendAdvice} from '../wrapping.js'

export const wrapping = builtInRule({
  id: 'wrapping',
  summary: 'A message is as it was sent, and not as a log, an export or a web page shows it.',
  details:
    'Marks for line ends, escaped delimiters and lost line ends make values wrong. [`extract`](extract.md) undoes them where it can be sure. ' +
    'Segments after the end of an MLLP frame belong to a message whose start was lost. ' +
    'An MLLP frame without its end is a warning, since some tools never save that.',
  severity: 'error',
  code: '100',
  examples: [
    {input: `${exampleHeader}\nNTE|1||C:\\E\\results^M`, findings: []},
    {
      input: `${exampleHeader}<CR>PID|1`,
      findings: [`Unexpected \`<CR>\` as a mark for a line end; ${extractAdvice}`]
    },
    {
      input: `${exampleHeader}\nOBX|1|NM|K||4.0||||||FPID|2||702`,
      findings: [
        `Unexpected start of \`PID\` inside \`OBX\`, so a line end may be lost; ${resendAdvice}; ${overrideAdvice}`
      ]
    }
  ],
  check(context) {
    const found = findWrapping(context)
    if (found) context.report(`${found.reason}; ${found.advice}`, {segment: found.segment})
    const {message, texts, report} = context
    const lone = segmentAfterFrame(message, context)
    if (lone) report(`${afterFrame}; ${resendAdvice}`, {segment: context.segments.indexOf(lone)})
    if (!message.before?.includes('\v') || message.after?.includes('\x1c')) return
    // The end of a frame stays with its line when other text follows it.
    const rest = context.lines.map(
      (line) => (line.before ?? '') + (line.type === 'stray-line' ? line.value : '') + (line.after ?? '')
    )
    if (frameOf(message.before, context.text + rest.join('')) === 'open')
      report(openFrame, {segment: texts.length - 1}, {severity: 'warning'})
  }
})
