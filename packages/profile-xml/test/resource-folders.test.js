import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {readGuide} from '@rehl7/profile-xml'
import {loadProfile, validate} from 'rehl7'
import {createLinter} from 'rehl7/config'
import {afterAll, describe, expect, test} from 'vitest'
import {
  check,
  guideWith,
  messageOf,
  profileXml,
  rulesXml,
  statementXml,
  valueSetsXml
} from '../../../test/support/guide.js'

const top = mkdtempSync(join(tmpdir(), 'rehl7-resources-'))
afterAll(() => rmSync(top, {recursive: true}))

function folderWith(files) {
  const folder = mkdtempSync(join(top, 'folder-'))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), {recursive: true})
    writeFileSync(join(folder, name), content)
  }
  return folder
}

const is = (path, text) => `<PlainText Path="${path}" Text="${text}"/>`
const code = (text) => rulesXml('Constraints', 'Segment', 'ByName Name="PID"', statementXml(is('4[1]', text)))
const withId = (xml, id) => xml.replace('<ConformanceContext', `$& UUID="${id}"`)
const stepJson = (ids) => JSON.stringify({hl7v2: {messageId: 'result', ...ids}}, undefined, 1)
const expected = rulesXml('Constraints', 'Message', 'ByID ID="result"', statementXml(is('2[1].5[1]', 'x')))
const elm = {
  'src/Global/Profiles/Elm_Profile.xml': profileXml,
  'src/Global/Constraints/Elm_Constraints.xml': withId(code('elm'), 'elm'),
  'src/Global/Tables/Elm_ValueSetLibrary.xml': valueSetsXml,
  'src/Global/xslt/empty.xml': '',
  'src/Contextbased/1/TestStep.json': stepJson(),
  'src/Contextbased/1/Constraints.xml': expected
}
const both = {
  ...elm,
  'src/Global/Profiles/Oak_Profile.xml': profileXml.replace('"result"', '"oak"').replace('Event="R01"', 'Event="R30"'),
  'src/Global/Constraints/Oak_Constraints.xml': withId(code('oak'), 'oak'),
  'src/Global/Tables/Oak_ValueSetLibrary.xml': valueSetsXml.replace('Value="R"', 'Value="B"')
}

describe('a resource folder', () => {
  test.each(['', 'src', 'src/Global', 'src/Global/Profiles/Elm_Profile.xml'])(
    'given as "%s" has the rules of its guide, and none of a step',
    async (path) => {
      const profile = await loadProfile(join(folderWith(elm), path))
      expect(check(profile, 'PID|1|||ash|y / OBR')).toEqual(['constraint PID[1]-4[1] error'])
    }
  )

  test('each of several guides keeps its own constraints and value sets', async () => {
    const profile = await loadProfile(folderWith(both))
    const of = (event, body) =>
      validate(messageOf(`${body} / OBR`).replace('R01', event), {profile}).map(({hl7Path}) => hl7Path)
    expect([of('R01', 'PID|1|||elm||R^^L'), of('R30', 'PID|1|||oak||B^^L')]).toEqual([[], []])
    expect(of('R30', 'PID|1|||elm||R^^L')).toEqual(['PID[1]-4[1]', 'PID[1]-6[1].1'])
  })

  test('the files that steps name go before those whose names match', () => {
    const files = {...both, 'src/Contextfree/1/TestObject.json': stepJson({constraintId: 'oak'})}
    const profile = readGuide(Object.entries(files).map(([name, content]) => ({name, content})))
    expect(check(profile, 'PID|1|||oak / OBR')).toEqual([])
  })

  test('constraints whose owner cannot be told are refused', async () => {
    const {'src/Global/Constraints/Oak_Constraints.xml': oak, ...rest} = both
    const files = {...rest, 'src/Global/Constraints/a.xml': oak, 'src/Global/Constraints/b.xml': oak}
    await expect(loadProfile(folderWith(files))).rejects.toThrow(/Oak_Profile\.xml:2: Cannot tell which of/)
  })

  test('a broken guide is refused with its file and line', async () => {
    const files = {...elm, 'src/Global/Tables/Elm_ValueSetLibrary.xml': '<ValueSetLibrary>\n</Other>'}
    await expect(loadProfile(folderWith(files))).rejects.toThrow(/Elm_ValueSetLibrary\.xml:2: Malformed XML/)
  })
})

describe('a test step', () => {
  const load = (files) => {
    const folder = folderWith({...both, ...files})
    return loadProfile(folder, {testStep: join(folder, 'src/Contextbased/1')})
  }
  const json = 'src/Contextbased/1/TestStep.json'
  const xml = 'src/Contextbased/1/Constraints.xml'

  test('adds its expected values to the rules of its guide', async () => {
    expect(check(await load(), 'PID|1|||ash|y / OBR')).toEqual([
      'constraint PID[1]-4[1] error',
      'constraint PID[1]-5[1] error'
    ])
  })

  test('names the definition, and needs a guide that has it', async () => {
    const folder = folderWith(both)
    const testStep = join(folder, 'src/Contextbased/1')
    expect((await createLinter({testStep, overrides: {profile: folder}})).options.messageId).toBe('result')
    await expect(createLinter({testStep})).rejects.toThrow('Missing the guide of the test step')
    await expect(loadProfile('2.5.1', {testStep})).rejects.toThrow('Cannot add a test step to `2.5.1`')
    await expect(loadProfile(folder, {testStep: folder})).rejects.toThrow('Missing `TestStep.json`')
  })

  test.each([
    [{[json]: '{\n"hl7v2": {\n"messageId": oops\n}\n}'}, 'TestStep.json:3: Malformed JSON'],
    [{[json]: stepJson({messageId: 7})}, 'TestStep.json:3: Unexpected 7 for `messageId`'],
    [{[json]: 'null'}, 'TestStep.json:1: Missing `messageId`'],
    [{[json]: stepJson({constraintId: 'ash'})}, 'TestStep.json: Unknown `constraintId` `ash`'],
    [{[json]: stepJson({messageId: 'oak'})}, 'Constraints.xml:1: Unexpected constraints for the message `result`'],
    [{[json]: stepJson({messageId: 'ash'}), [xml]: '<ConformanceContext/>'}, 'expected one of result, oak'],
    [{[xml]: '<ConformanceContext>\n<a>'}, 'Constraints.xml:2: Malformed XML']
  ])('is refused when it is broken: %#', async (files, message) => {
    await expect(load(files)).rejects.toThrow(message)
  })
})

describe('an order-indifferent rule', () => {
  const pattern = (trigger, body) =>
    `<Pattern><Trigger><ErrorMessage>Wanted</ErrorMessage><Assertion>${trigger}</Assertion></Trigger>${body}</Pattern>`
  const result = pattern(is('3[1].1[1]', 'NA'), `<Constraints>${statementXml(is('5[1]', '140'))}</Constraints>`)
  const orders = [
    pattern(is('1[1].4[1].1[1]', 'A'), ''),
    pattern(is('1[1].4[1].1[1]', 'B'), `<Contexts><Context List="2[*]">${result}</Context></Contexts>`)
  ]
  const profile = guideWith(
    `<ConformanceContext><OrderIndifferent><Context List="4[*]">${orders.join('')}</Context></OrderIndifferent></ConformanceContext>`
  )

  test.each([
    ['OBR||||B / OBX||NM|NA||140 / OBR||||A', []],
    ['OBR||||A / OBX||NM|NA||1 / OBR||||B / OBX||NM|K||4 / OBX||NM|NA||141', ['constraint OBX[3]-5[1] error']],
    ['OBR||||A / OBR||||C', ['constraint OBR[2]-4[1].1 error']]
  ])('points at the element that differs in %s', (body, findings) => {
    expect(check(profile, `PID|1 / ${body}`)).toEqual(findings)
  })

  test.each([
    ['OBR||||A', ['constraint MSH[1] error']],
    ['OBR||||A / OBR||||A', ['constraint MSH[1] error']],
    ['OBR||||A / OBR||||B', ['constraint OBR[2] error']]
  ])('blames no correct order for what is missing from %s', (body, findings) => {
    expect(check(profile, `PID|1 / ${body}`)).toEqual(findings)
  })
})

test.each([
  ['EQ', 'A^x', ' / OBX|||A^x^', []],
  ['EQ', 'A^x', ' / OBX|||A^y', ['constraint OBR[1]-4[1] error']],
  ['EQ', 'A', ' / OBX|||A^x', ['constraint OBR[1]-4[1] error']],
  ['EQ', 'A^x', ' / OBX|1', ['constraint OBR[1]-4[1] error']],
  ['EQ', 'A^x', '', []],
  ['NE', 'A^x', ' / OBX|||A^y', []],
  ['NE', 'A^x', ' / OBX|||A^x', ['constraint OBR[1]-4[1] error']],
  ['GT', 'A^x', ' / OBX|||A^x', ['not-checked MSH[1] info']]
])('composites are compared with %s: %s and%s', (operator, value, rest, findings) => {
  const assertion = `<PathValue Path1="1[1].4[1]" Operator="${operator}" Path2="2[1].3[1]"/>`
  const profile = guideWith(rulesXml('Constraints', 'Group', 'ByID ID="order"', statementXml(assertion)))
  expect(check(profile, `PID|1 / OBR||||${value}${rest}`)).toEqual(findings)
})

describe('value sets that a guide does not list', () => {
  const field = (more = '') => `<Field Name="F" Usage="O" Min="0" Max="1" ${more}/>`
  const classic = `<HL7v2xConformanceProfile HL7Version="2.5"><HL7v2xStaticDef MsgType="ORU" EventType="R01">
<Segment Name="MSH" Usage="R" Min="1" Max="1">${field().repeat(12)}</Segment>
<Segment Name="PID" Usage="R" Min="1" Max="1">${field('Datatype="IS" Table="0001"')}${field('Datatype="ID" Table="0136"')}</Segment>
</HL7v2xStaticDef></HL7v2xConformanceProfile>`
  const read = (...contents) => readGuide(contents.map((content, index) => ({name: `${index}.xml`, content})))

  test("a classic profile uses the standard's tables on request", () => {
    expect(check(read(classic), 'PID|Q|Q')).toEqual(['not-checked MSH[1] info'])
    expect(check(read(classic), 'PID|F|Y', {tables: true})).toEqual([])
    expect(check(read(classic), 'PID|Q|Q', {tables: true})).toEqual([
      'value-set PID[1]-1[1] warning',
      'value-set PID[1]-2[1] error'
    ])
  })

  test("its own table goes before the standard's", () => {
    const own = '<TableLibrary><TableDefinition Id="0001"><TableElement Code="Q"/></TableDefinition></TableLibrary>'
    expect(check(read(classic, own), 'PID|Q|Y', {tables: true})).toEqual([])
  })

  const external = `<ValueSetLibrary><ExternalValueSetDefinitions>
<ValueSetDefinition BindingIdentifier="colours" URL="https://codes.example/colours"/>
</ExternalValueSetDefinitions></ValueSetLibrary>`
  const body = 'PID|1|||||B^^L / OBR'

  test('an external one is named with its URL', () => {
    expect(validate(messageOf(body), {profile: read(profileXml, external)}).map(({reason}) => reason)).toEqual([
      'Not checked: codes from the external value set `colours` of Elm, at https://codes.example/colours; give its codes as a file'
    ])
  })

  test('its codes can be given as CSV or as a library', async () => {
    const folder = folderWith({
      'guide/profile.xml': profileXml,
      'guide/sets.xml': external,
      'colours.csv': 'code\nR\n',
      'ours.yaml': 'name: Ours\nextends: guide\ntables:\n  colours: {file: colours.csv}\n'
    })
    for (const profile of [await loadProfile(join(folder, 'ours.yaml')), read(profileXml, valueSetsXml, external)]) {
      expect(check(profile, body)).toEqual(['value-set PID[1]-6[1].1 error'])
      expect(check(profile, body.replace('B^', 'R^'))).toEqual([])
    }
  })
})
