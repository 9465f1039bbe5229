import {validate} from 'rehl7'
import {loadStandard, versions} from 'rehl7/standard'
import {expect, test} from 'vitest'
import {lines} from '../../../test/support/messages.js'
import {fieldKinds} from '../src/field-kinds.js'

const header = 'MSH|^~\\&|LAB|ELM|EHR|OAK|20260301||ORU^R01|M1|P|2.5.1'
const alarms = (segments) =>
  segments.filter((segment) => validate(lines(header, segment)).some(({ruleId}) => ruleId === 'wrapping'))

const words = 'TOBR COBR EPID EMPID LIPID NORC PORC HPV1 BSPM ARXA PRXO PRXE PRXD PRXG HOBX DANTE'.split(' ')
const names = words.flatMap((word) => [word, word.slice(-3), `ANES LABOR ${word}`, `77^Ode^Tam^^^^^^${word}`])

const segments = [
  'PID|1|702|701^^^ELM^MR|703|Quillon^Mara|Ode^Tam|19800203|F|Quill^M|W|1 Elm St^^Oak^ZZ^99999|7|5550100|5550101|EN|M|NON|8801',
  'PID|1||701||Quillon^Mara||19800203|F',
  'PV1|1|I|4W^12^A|R|991|3W^1|77^Ode^Tam|78^Vale^Ira|79^Roe^Kit|MED||||7|||77^Ode^Tam|IP|8801|SELF',
  'NK1|1|Ode^Tam|SPO^Spouse|1 Elm St^^Oak|5550100|5550101|C|20200101',
  'ORC|RE|991|F771|G12|CM||1^^^20260301||20260301|77^Ode^Tam||78^Vale^Ira|4W|5550100|20260301',
  'ORC|NW|991|||||||20260301|77^Ode^Tam|79^Roe^Kit|78^Vale^Ira',
  'OBR|1|991|F771|CHEM^Chemistry^L|R|20260301|20260301|||77^Ode^Tam|L|||20260301|BLD^Blood|78^Vale^Ira|5550100|||||20260301||CH|F',
  'OBR|1|991|F771|CHEM|||20260301||||||||||||||||||F',
  'OBX|1|NM|K^Potassium^L|1|4.0|mmol/L|3.5-5.1|N|||F|||20260301|LAB^Elm|77^Ode^Tam|ISE^Electrode|A12|20260301',
  'OBX|1|NM|HTO||142|%|||||F',
  'OBX|1|CE|ORG^Organism^L|1|112^E coli^L|||A^Abnormal^HL70078|||F|||20260301',
  'OBX|1|ST|GLU|2|Negative||Negative|N|||F',
  'SPM|1|S771|S770|BLD^Blood|||VEN^Venous|LA^Left arm|||P|5^mL|||||20260301|20260301',
  'NTE|1|L|Called to the ward|RE',
  'AL1|1|DA|70618^Penicillin|MO|NAUSEA|20200101',
  'AL1|1|DA|PCN|SV|RASH',
  'DG1|1|I10|N73.9^Pelvic disease^I10|Pelvic disease|20260301|A|||||||||1|77^Ode^Tam',
  'PR1|1|C4|01967^Anaesthesia|Anaesthesia|20260301|A|120|77^Ode^Tam|EP|90|78^Vale^Ira',
  'FT1|1|5501|88|20260301|20260301|CG|80200|Assay|Level|1|84.00|84.00|LAB^Laboratory|PLAN|10.00|4W^12',
  'FT1|1|||20260301||CG|4471|Assay||1|840.00|840.00',
  'IN1|1|PPO|1001|Elm Mutual|1 Elm St^^Oak|Ode^Tam|5550100|7701|Oak Mills|12|Oak Mills|20260101|20261231||PPO|Quillon^Mara|SEL|19800203',
  'GT1|1|8801|Quillon^Mara|Ode^Tam|1 Elm St^^Oak|5550100|5550101|19800203|F|P|SEL',
  'RXO|123^Drug^L|80||mg^milligram^UCUM|INJ^Injection|^Give slowly||||G|10|mL|2',
  'RXE|1^Q8H|123^Drug^L|80|120|mg^milligram^UCUM|INJ^Injection|^Give slowly||G|10|mL|2|77^Ode^Tam||5501',
  'RXA|0|1|20260301|20260301|08^HepB^CVX|1|mL^millilitre^UCUM||00^New record^NIP001|77^Ode^Tam|4W||||L771|20270101|MSD^Maker',
  'RXD|1|123^Drug^L|20260301|10|mg^milligram^UCUM|TAB^Tablet|5501|2|With food|77^Ode^Tam',
  'RXG|1|1|1^Q8H|123^Drug^L|80||mg^milligram^UCUM|INJ^Injection',
  'RXC|B|123^Drug^L|100|mL^millilitre^UCUM|5|mg^milligram^UCUM',
  'RXR|OT^Otic|RE|DR^Dropper',
  'TXA|1|DS|TX|20260301|77^Ode^Tam|20260301|||78^Vale^Ira|||D771|||||AU',
  'AIS|1||MRI^Scan|20260301|0|min|30|min',
  'ZPL|1|Plan|1|1001|Elm Mutual|20260301'
]

test.each(segments)('a name that ends in a segment id is no lost line end, in any text or code of %s', (segment) => {
  const fields = segment.split('|')
  const definitions = loadStandard('2.5.1').segments[fields[0]]?.fields
  const takesName = (field) =>
    field > 0 &&
    !/^(?:NM|SI|TS|DT|ID|TQ)$/.test(definitions?.[field - 1].datatype) &&
    !(field === 8 && fields[0] === 'PID') &&
    !(field === 5 && fields[2] === 'NM')
  const sound = fields.flatMap((_, field) => (takesName(field) ? names.map((name) => fields.with(field, name)) : []))
  expect(alarms(sound.map((each) => each.join('|')))).toEqual([])
})

test('the kinds of field are those on which the versions of the standard agree', () => {
  const signs = {NM: 'n', SI: 'n', TS: 't', DTM: 't', DT: 't', ID: 'c'}
  for (const [id, kinds] of Object.entries(fieldKinds)) {
    const all = versions
      .slice(versions.indexOf('2.3'))
      .map((version) => loadStandard(version).segments[id]?.fields ?? [])
    const expected = Array.from({length: Math.max(...all.map(({length}) => length))}, (_, index) => {
      const used = all.map((fields) => fields[index]).filter((field) => field && !/[WX]/.test(field.usage))
      const found = new Set(used.map(({datatype}) => signs[datatype] ?? '.'))
      return found.size === 1 ? [...found][0] : '.'
    })
    expect([id, kinds]).toEqual([id, expected.join('')])
  }
})
