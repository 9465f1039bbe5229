import {defineProfile} from '@rehl7/profile-define'
import {documentProfile, importProfile} from '@rehl7/profile-tools'
import {loadStandard} from '@rehl7/standard'
import MarkdownIt from 'markdown-it'
import {expect, test} from 'vitest'

const admission = (format) => documentProfile(loadStandard('2.4'), {format, messageIds: ['ADT^A01']})

test("a guide has HL7's tables and headings", () => {
  const text = admission('markdown').replace(/\[([^[\]]+)\]\(#[^)]+\)|<a id="[^"]+"><\/a>/g, '$1')
  expect(text).toMatch(/^\| ADT\^A01[\w,]*\^ADT_A01 \|/m)
  expect(text).toMatch(/^\| \[\{ NK1 \}\] \| Next of Kin/m)
  expect(text).toContain('| SEQ | LEN | DT | OPT | RP/# | TBL# | ITEM# | ELEMENT NAME |')
  expect(text).toContain('| 5 | 250 | XCN | O | Y | 0188 | 00103 | Operator ID |')
  expect(text).toContain('#### PID-3   Patient Identifier List   (CX)   00106')
  expect(text).toContain('### HL7 Table 0103 - Processing ID')
  expect(text).toContain('### User-defined Table 0062 - Event Reason')
  expect(text).toContain('- Patient Identifier List, PID-3')
})

test('each link leads to one place', () => {
  const html = admission('html')
  const ids = Array.from(html.matchAll(/ id="([^"]+)"/g), ([, id]) => id)
  const targets = new Set(Array.from(html.matchAll(/ href="#([^"]+)"/g), ([, id]) => id))
  expect([...targets].sort()).toEqual(ids.sort())
})

const hostile = '<script>alert(1)</script> | *a* _b_ `c` [d](e) ![f](g) &lt; \\| "h"'
const profile = defineProfile({
  name: `${hostile}\n# x`,
  description: `- ${hostile}`,
  extends: '2.5.1',
  messages: {ACK: {description: hostile}},
  tables: {'"><i>': {name: hostile, codes: [{value: hostile, display: hostile}, '1 ... 3', 'A, B', '<b>']}},
  constraints: {'MSA-3': {name: hostile, table: '"><i>'}},
  rules: [{id: hostile, description: hostile, assert: 'MSA-1 = AA'}]
})

test.each(['markdown', 'html'])("a profile's text stays text in %s", (format) => {
  const text = documentProfile(profile, {format})
  const html = format === 'html' ? text : new MarkdownIt({html: true}).render(text)
  expect(html).not.toMatch(/<(script|img|em|code|i|b)>|<img|href="[^#]/)
  expect(html.match(/<h1/g)).toHaveLength(1)
  expect(html).toContain(
    '<td>&lt;script&gt;alert(1)&lt;/script&gt; | *a* _b_ `c` [d](e) ![f](g) &amp;lt; \\| &quot;h&quot;</td>'
  )
})

test('such text comes back from Markdown as it was', () => {
  const {spec} = importProfile(documentProfile(profile))
  expect(spec.constraints['MSA-3'].name).toBe(hostile)
  expect(spec.tables['"><i>'].codes).toEqual([{value: hostile, display: hostile}, '1 ... 3', 'A, B', '<b>'])
})
