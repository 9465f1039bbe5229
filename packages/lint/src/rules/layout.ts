import {builtInRule, exampleHeader} from '../built-in.js'
import {plainLinesOf} from '../plain-lines.js'

export const layout = builtInRule({
  id: 'layout',
  summary: 'A message has no blank lines or indentation, and a file no MLLP frame bytes.',
  details:
    'None of these is part of a value, but many receivers refuse them. Blank lines between messages are fine. ' +
    'Frame bytes are reported as `info`, and not as a warning, since a capture of a connection has them by right.',
  code: '100',
  examples: [
    {input: `${exampleHeader}\nPID|1\n\n${exampleHeader}`, findings: []},
    {
      input: `${exampleHeader}\n\nPID|1`,
      findings: ['Unexpected blank line inside a message'],
      fixed: `${exampleHeader}\nPID|1`
    },
    {
      input: `${exampleHeader}\n  PID|1`,
      findings: ['Unexpected indentation before a segment'],
      fixed: `${exampleHeader}\nPID|1`
    }
  ],
  check(context) {
    const {message, report} = context
    if (message.before?.includes('\v') || message.after?.includes('\x1c')) {
      report('Unexpected MLLP frame bytes around the message, which belong to the connection', undefined, {
        severity: 'info'
      })
    }
    if ((context.ending !== undefined || plainLinesOf(context)) && message.before === undefined) return
    const {lines} = context
    let spaced: (typeof lines)[number] | undefined
    let indented = /[ \t\xa0]$/.test(message.before ?? '') ? lines[0] : undefined
    for (const line of lines) {
      if (line.after !== undefined && line.after.length > 1 && line.after !== '\r\n') spaced ??= line
      if (line.before && line.type === 'segment') indented ??= line
    }
    if (spaced) {
      const apply = (): void => {
        for (const line of lines) if (line.after) line.after = /\r\n?|\n/.exec(line.after)?.[0] ?? line.after
      }
      const place = spaced.position && {line: spaced.position.end.line + 1, column: 1}
      report('Unexpected blank line inside a message', spaced, {place, fix: {description: 'Remove blank lines', apply}})
    }
    if (indented) {
      const apply = (): void => {
        for (const line of lines) if (line.type === 'segment') delete line.before
        if (message.before) message.before = message.before.replace(/(?<![ \t\xa0])[ \t\xa0]+$/, '')
      }
      const place = indented.position?.start
      report('Unexpected indentation before a segment', indented, {
        place,
        fix: {description: 'Remove indentation', apply}
      })
    }
  }
})
