// Time inside one message, for 1,000 and 10,000 results.
import {existsSync} from 'node:fs'
import {fileURLToPath} from 'node:url'
import {loadProfile, validate} from 'rehl7'
import {result as numbered, report} from './messages.js'
import {figure, printTable, timeOf} from './timing.js'

const lri = fileURLToPath(new URL('../../shared/data/nist/lri', import.meta.url))
// Without set ids, since the ten thousandth would be too long, and so be a finding that the smaller message lacks.
const result = (number) => numbered(number).replace(/\d+/, '')
const faulty = (number) => result(number).replace('.5|', ',5|')
const cases = [
  ['The standard', result, {}],
  ['The standard, a finding in every segment', faulty, {}],
  ['The standard, every second segment unexpected', (number) => (number % 2 ? result(number) : 'EVN||2024'), {}],
  ['`au-pathology`', result, {profile: await loadProfile('au-pathology')}],
  ...(existsSync(lri)
    ? [['The LRI guide', result, {profile: await loadProfile(lri), messageId: 'ORU_R01:LRI_NG_FRU'}]]
    : [])
]

const rows = cases.map(([title, line, options]) => {
  const texts = [1000, 10_000].map((count) => report(1, count, line))
  const [less, more] = texts.map((text) => timeOf(() => validate(text, options), 5) / 1000)
  return [title, figure(validate(texts[1], options).length), figure(less), figure(more), figure(more / less)]
})
printTable(
  ['Validated against', 'Findings at 10,000', '1,000 OBX, ms', '10,000 OBX, ms', 'Growth (target 12 or less)'],
  rows
)
