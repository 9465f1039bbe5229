import {
  applyFixes,
  conformanceRules,
  defineRule,
  fix,
  get,
  lintRules,
  parse,
  presetStrict,
  rehl7Group,
  remove,
  set,
  setEncoded,
  severityOf,
  stringify,
  validate
} from 'rehl7'
import {describe, expect, test} from 'vitest'
import {header, lines} from '../../../test/support/messages.js'

const result = (unit = 'mmol/L', note = 'ok', end = '') =>
  lines(
    header('ORU^R01^ORU_R01'),
    `PID|1||701||Quillon^Mara||19800203|F${end}`,
    'OBR|1|||K^Potassium',
    `OBX|1|NM|K||4.1|${unit}|||||F`,
    `NTE|1||${note}`
  )
const brief = (findings) => findings.map((finding) => `${finding.ruleId} ${severityOf(finding)}`)
const needs = defineRule({
  id: 'needs',
  summary: 'A field is needed.',
  check({message, report}, {path = 'PID-18'} = {}) {
    if (!get(message, path)) report(`Missing ${path}`, path)
  }
})
const editing = (edit, more, id = 'edit') =>
  defineRule({
    id,
    summary: 'Edits.',
    check: ({message, report}) =>
      report('Edit', 'PID', {fix: {description: 'Edit', apply: () => edit(message), ...more}})
  })

describe('validate with plugins', () => {
  test.each([
    ['a rule', {plugins: [needs]}, ['needs warning']],
    ['a rule with its setting', {plugins: [[needs, 'error']]}, ['needs error']],
    ['presets in presets', {plugins: [{plugins: [{plugins: [[needs, 'info']]}]}]}, ['needs info']],
    ['`rules` before the setting', {plugins: [[needs, 'error']], rules: {needs: 'off'}}, []],
    ['a rule that is listed twice once', {plugins: [needs, needs]}, ['needs warning']]
  ])('runs %s', (_, options, expected) => {
    expect(brief(validate(result(), options))).toEqual(expected)
    expect(validate(result())).toEqual([])
  })

  test('a severity alone keeps the options', () => {
    const plugins = [[needs, ['info', {path: 'PID-11'}]]]
    expect(validate(result(), {plugins, rules: {needs: 'error'}})).toMatchObject([
      {reason: 'Missing PID-11', fatal: true}
    ])
  })

  test('a preset sets built-in rules, which still run once and with the other options', () => {
    expect(brief(validate(result().replace('OBX|1', 'OBX|2'), {plugins: [presetStrict]}))).toEqual(['set-id error'])
    const options = {tables: true, plugins: [[conformanceRules.valueSet, 'info']]}
    expect(brief(validate(result().replace('|||||F', '|||||Q'), options))).toEqual(['value-set info'])
  })

  test.each([
    [['./rules.js'], /module name `\.\/rules\.js`.*createLinter/],
    [[{plugins: [rehl7Group]}], /`rehl7Group` that is no rule/],
    [[{plugins: [needs], settings: {version: '2.3'}}], /`settings` in a preset/],
    [[[presetStrict, 'off']], /setting for a whole preset/],
    [[undefined], /Unexpected plugin entry/],
    [needs, /expected a list/],
    [[editing(() => {}, {}, 'length')], /second rule with the id `length`/]
  ])('refuses what it cannot run: %#', (plugins, reason) => {
    expect(() => validate(result(), {plugins})).toThrow(reason)
  })

  test.each(['control-id', 'continuation'])('an own rule with the id %s takes the place of the built-in one', (id) => {
    const own = defineRule({id, summary: 'Ours.', check: ({report}) => report('Ours')})
    const text = result('mmol/L', 'haemo\rADD|lysed').repeat(2)
    for (const plugins of [[own], [presetStrict, own], [own, presetStrict]]) {
      const found = validate(text, {plugins}).filter(({ruleId}) => ruleId === id)
      expect(found.map(({reason}) => reason)).toEqual(['Ours', 'Ours'])
    }
    const other = defineRule({id, summary: 'Theirs.', check() {}})
    expect(() => validate(text, {plugins: [own, other]})).toThrow(/second rule with the id/)
  })

  test('a mistyped id is refused', () => {
    expect(() => validate(result(), {plugins: [needs], rules: {need: 'off'}})).toThrow(/Unknown rule `need`.*, needs$/)
  })
})

describe('fix', () => {
  test('gives text for text, and what is left at its place in that', () => {
    const {output, count, findings} = fix(result('mmol/L', 'a\\b', '||').replace('\r', '\r\r'), {plugins: [needs]})
    expect(output).toBe(result('mmol/L', 'a\\E\\b'))
    expect(count).toBe(3)
    expect(findings).toMatchObject([{ruleId: 'needs', line: 2}])
  })

  test('gives bytes for bytes, in their character set', () => {
    const bytes = (end) => Buffer.from(result('g', 'M\xfcller', end).replace('2.5.1', '2.5.1||||||8859/1'), 'latin1')
    expect(Buffer.from(fix(Buffer.concat([bytes('|'), bytes('')])).output)).toEqual(
      Buffer.concat([bytes(''), bytes('')])
    )
  })

  test('refuses a tree, and a message that it would have to cut', () => {
    expect(() => fix(parse(result()))).toThrow(/for a tree, use `applyFixes`/)
    expect(() => fix(result('g', 'ok', '|'), {limits: {messageSize: 50}})).toThrow(/more than 50 bytes/)
  })

  test.each([
    ['a value', (message) => set(message, 'OBX-5', '4.10')],
    ['an empty field', (message) => set(message, 'PID-18', '1')],
    ['an empty field to the null', (message) => setEncoded(message, 'PID-2', '""')],
    ['a separator to text', (message) => setEncoded(message, 'PID-5', 'Quillon\\S\\Mara')],
    ['the place of a value', (message) => setEncoded(message, 'PID-5', 'Quillon&Mara')],
    ['formatting to text', (message) => setEncoded(message, 'NTE-3', '\\E\\H\\E\\ok')],
    ['the segments', (message) => remove(message, 'NTE')],
    ['the header', (message) => set(message, 'MSH-3', 'X')],
    ['a node by hand', (message) => message.children[1].children[4].children.pop()]
  ])('leaves an unmarked fix that changes %s, and applies the others', (_, edit) => {
    const input = result('g', '\\H\\ok', '||')
    const {output, count, findings} = fix(input, {plugins: [editing(edit)]})
    expect([output, count]).toEqual([result('g', '\\H\\ok'), 1])
    expect(findings).toMatchObject([{ruleId: 'edit', fix: {description: 'Edit', suggestion: true}}])
    expect(fix(input, {plugins: [editing(edit)], suggestions: true}).output).not.toBe(output)
  })

  test('applies a fix that only respells, beside a rule whose fix is left', () => {
    const respelling = editing((message) => setEncoded(message, 'NTE-3', '\\X6F\\k^'), {}, 'respell')
    const changing = editing((message) => set(message, 'OBX-5', '9'))
    const plugins = [respelling, changing, [lintRules.trailingDelimiters, 'off']]
    expect(fix(result(), {plugins}).output).toBe(result('mmol/L', '\\X6F\\k^'))
  })

  test('an edit that comes late, or in a check, is not written', () => {
    const late = editing((message) => Promise.resolve().then(() => set(message, 'OBX-5', '9')))
    expect(fix(result(), {plugins: [late]})).toMatchObject({output: result(), count: 0})
    const eager = defineRule({id: 'eager', summary: 'Edits.', check: ({message}) => set(message, 'OBX-5', '9')})
    expect(() => fix(result('g', 'ok', '|'), {plugins: [eager]})).toThrow(/edit by a rule's check/)
  })

  test('applyFixes applies what is not marked, and suggestions when asked', () => {
    const plugins = [
      editing((message) => set(message, 'OBX-6', 'g')),
      editing((message) => set(message, 'NTE-3', 'new'), {suggestion: true}, 'suggest')
    ]
    const tree = parse(result())
    expect([validate(tree, {plugins})].map(applyFixes)).toEqual([1])
    expect(stringify(tree)).toBe(result('g'))
    expect(applyFixes(validate(tree, {plugins}), {suggestions: true})).toBe(2)
    expect(stringify(tree)).toBe(result('g', 'new'))
  })

  test.each([
    ['10^9/L', '10\\S\\9/L'],
    ['10^9/L^10^9/L^UCUM', '10\\S\\9/L^10\\S\\9/L^UCUM'],
    ['g~kg/m^2', 'g~kg/m\\S\\2'],
    ['10^9/L^UCUM', '10^9/L^UCUM']
  ])('the unit %s becomes %s only when asked', (sent, escaped) => {
    const second = (unit) => `${result()}OBX|2|NM|W||7|${unit}|||||F\r`
    expect(fix(second(sent)).output).toBe(second(sent))
    expect(fix(second(sent), {suggestions: true}).output).toBe(second(escaped))
  })
})
