import {validate} from 'rehl7'
import {describe, expect, test} from 'vitest'
import {check, guideWith, messageOf, rulesXml} from '../../../test/support/guide.js'

const guideOf = (table) =>
  guideWith(
    `<CoConstraintContext><ByMessage ID="result"><Context Path="4[*]"><Segment Path="2[*]">
<SimpleTable>${table}</SimpleTable></Segment></Context></ByMessage></CoConstraintContext>`
  )
const row = (selectors, constraints = '', attributes = '', tag = 'CoConstraint') =>
  `<${tag} ${attributes}><Selectors>${selectors}</Selectors><Constraints>${constraints}</Constraints></${tag}>`
const codeIs = (code) => `<PlainText Name="OBX-3.1" Path="3[1].1[1]" Value="${code}"/>`
const numeric = '<PlainText Name="OBX-2" Path="2[1]" Value="NM"/>'
const location = '<BindingLocation CodePath="1[1]" CodeSystemPath="3[1]"/>'
const colour = (path, strength = 'R') =>
  `<ValueSet Name="Colour" Path="${path}"><ValueSetBinding Target="." BindingStrength="${strength}">
<BindingLocations><ComplexBindingLocation CodeLocation="1[1]" CodeSystemLocation="3[1]"/></BindingLocations>
<Bindings><Binding BindingIdentifier="colours"/></Bindings></ValueSetBinding></ValueSet>`
const found = (profile, body) => check(profile, `PID|1 / OBR / ${body}`)
const reasons = (profile, body) =>
  validate(messageOf(`PID|1 / OBR / ${body}`), {profile})
    .filter(({ruleId}) => ruleId === 'co-constraint')
    .map(({reason}) => reason)

describe('a cell', () => {
  test.each([
    ['OBX||CE|HUE||R^^L', []],
    ['OBX||CE|HUE', []],
    ['OBX||CE|OTHER||B^^L', []],
    ['OBX||CE|HUE||B^^L', ['co-constraint OBX[1]-5[1] error']],
    ['OBX||CE|HUE||X^^L', ['co-constraint OBX[1]-5[1] error']],
    ['OBX||CE|HUE||R^^L~B^^L', ['co-constraint OBX[1]-5[2] error']]
  ])('with a value set judges %s', (body, expected) => {
    expect(found(guideOf(row(codeIs('HUE'), colour('5[*]'))), body)).toEqual(expected)
  })

  test.each(['S', 'U'])('with a value set of strength %s demands nothing, but still selects', (strength) => {
    expect(found(guideOf(row(codeIs('HUE'), colour('5[*]', strength))), 'OBX||CE|HUE||B^^L')).toEqual([])
    expect(found(guideOf(row(colour('3[1]', strength), numeric)), 'OBX||CE|B^^L / OBX||CE|R^^L / OBX||CE')).toEqual([
      'co-constraint OBX[2]-2[1] error'
    ])
  })

  test.each(['ANY', 'Any'])('%s allows every value', (any) => {
    const cell = `<${any} Name="OBX-4"/>`
    expect(found(guideOf(row(codeIs('WT') + cell, cell + numeric)), 'OBX||NM|WT|7 / OBX||CE|WT')).toEqual([
      'co-constraint OBX[2]-2[1] error'
    ])
  })

  test('is named in the finding, by its path if it has no name', () => {
    const unit = `<Code Path="5[1]" Code="KG" CodeSystem="L">${location}</Code>`
    expect(reasons(guideOf(row(codeIs('WT'), unit + colour('5[1]'))), 'OBX||CE|WT||LB^^L')).toEqual([
      expect.stringContaining(': when OBX-3.1 is `WT`, 5[1] is `KG` (L)'),
      expect.stringContaining(': when OBX-3.1 is `WT`, Colour is from `colours`')
    ])
  })
})

test.each([
  ['Usage="R" Min="1" Max="1"', 'OBX||NM|HT', ['co-constraint OBR[1] error']],
  ['Usage="S" Min="0" Max="1"', 'OBX||NM|HT', ['co-constraint OBR[1] warning']],
  ['Usage="O" Min="2" Max="*"', 'OBX||NM|HT', []],
  ['Usage="O" Min="2" Max="*"', 'OBX||NM|WT', ['co-constraint OBX[1] error']],
  ['', 'OBX||NM|WT / OBX||NM|WT', []]
])('a row with %j counts the segments of %s', (attributes, body, expected) => {
  expect(found(guideOf(row(codeIs('WT'), '', attributes)), body)).toEqual(expected)
})

test('the grouping value is the first that is sent, by priority', () => {
  const keys = '<IdPath Priority="2" Path="5[1]"/><IdPath Priority="1" Path="4[1]"/>'
  const profile = guideOf(`<CoConstraintGroupId>${keys}</CoConstraintGroupId>${row(codeIs('WT'))}`)
  expect(found(profile, 'OBX||NM|WT|1|70 / OBX||NM|WT|2|70')).toEqual([])
  expect(found(profile, 'OBX||NM|WT||70 / OBX||NM|WT||70')).toEqual(['co-constraint OBX[2] error'])
})

describe('a group', () => {
  const profile = guideOf(
    `<CoConstraintGroupId><IdPath Path="4[1]"/></CoConstraintGroupId><CoConstraintGroup Name="Dose" Usage="O" Min="0" Max="1">
${row(codeIs('DOSE'), numeric, 'Usage="R" Min="1" Max="1"', 'Primary')}${row(codeIs('RATE'), numeric)}</CoConstraintGroup>`
  )

  test.each([
    ['OBX||NM|DOSE|1 / OBX||NM|RATE|1 / OBX||CE|RATE|2', []],
    ['OBX||CE|RATE|1 / OBX||NM|DOSE|1', ['co-constraint OBX[1]-2[1] error']],
    ['OBX||CE|DOSE|1', ['co-constraint OBX[1]-2[1] error']],
    ['OBX||NM|DOSE|1 / OBX||NM|DOSE|1', ['co-constraint OBX[2] error']],
    ['OBX||NM|DOSE|1 / OBX||NM|DOSE|2', ['co-constraint OBX[2] error']]
  ])('judges %s', (body, expected) => expect(found(profile, body)).toEqual(expected))
})

describe('the older form', () => {
  const profile = guideWith(
    rulesXml(
      'CoConstraints',
      'Segment',
      'ByID ID="OBX"',
      `<CoConstraint><Description>As agreed.</Description><Assertion>
<PlainCoConstraint KeyPath="3[1].1[1]" KeyValue="HUE"><PlainText Path="2[1]" Text="CE"/>
<ValueSet Path="5[1]" ValueSetID="colours" BindingStrength="R" BindingLocation="1"/></PlainCoConstraint>
<PlainCoConstraint KeyPath="3[1].1[1]" KeyValue="WT"><Presence Path="4[1]"/></PlainCoConstraint>
</Assertion></CoConstraint>`
    )
  )

  test.each([
    ['OBX||CE|HUE||R^^L / OBX||NM|WT|1 / OBX||NM|HT / OBX', []],
    ['OBX||NM|HUE', [': when `3[1].1[1]` is `HUE`, `2[1]` is `CE`']],
    ['OBX||CE|HUE||B^^L', [': when `3[1].1[1]` is `HUE`, `5[1]` is from `colours`']],
    ['OBX||NM|WT', [': when `3[1].1[1]` is `WT`, As agreed.']]
  ])('judges %s', (body, expected) => {
    expect(reasons(profile, body)).toEqual(expected.map((reason) => expect.stringContaining(reason)))
  })
})

test.each([
  [row('<Format Path="2[1]"/>'), 'Unknown cell `Format`'],
  [row('<PlainText Path="2[1]"/>'), 'Missing attribute `Value`'],
  [row(codeIs('WT'), '', 'Usage="X"'), '`X`'],
  ['<CoConstraintGroup Name="Dose"/>', 'Missing `Primary`']
])('%s is refused with its line', (table, reason) => {
  expect(() => guideOf(table)).toThrow(/^file2\.xml:2: /)
  expect(() => guideOf(table)).toThrow(reason)
})
