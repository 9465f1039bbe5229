import type {RuleFunction} from '@rehl7/profile'
import type {MessageSpec} from '@rehl7/profile-define'
import {get} from '@rehl7/query'
import {attachmentRules} from './attachments.js'
import {exchangeConstraints, exchangeRules} from './exchange.js'
import {hasAll, id, point, required} from './points.js'
import {isUcumUnit} from './units.js'

const isDisplay = 'OBX-3.3 = AUSPDI'
const isSignature = "OBX-3.1 matches 'AUSETAV.*' and OBX-3.3 = L"
const localSystem = "'L|99.*'"

const localCodeIsSecond = (field: string): string =>
  `if ${field}.6 is present and ${field}.6 not matches ${localSystem} then ${field}.3 not matches ${localSystem}`

const displaysComeLast: RuleFunction = ({segments}) => {
  const results = segments.filter(({name}) => name === 'OBX')
  const first = results.findIndex((segment) => get(segment, 'OBX-3.3') === 'AUSPDI')
  return (first === -1 ? [] : results.slice(first + 1)).flatMap((at) => {
    const system = get(at, 'OBX-3.3')
    if (system === 'AUSPDI' || (system === 'L' && get(at, 'OBX-3.1')?.startsWith('AUSETAV'))) return []
    return {reason: 'Unexpected result after a display segment, expected only other displays and signatures there', at}
  })
}

const fillerNumbersDiffer: RuleFunction = ({segments}) => {
  const seen = new Set<string>()
  return segments
    .filter(({name}) => name === 'OBR')
    .flatMap((segment, index) => {
      const parts = [1, 2, 3, 4].map((component) => get(segment, `OBR-3.${component}`))
      const key = JSON.stringify(parts)
      const repeated = parts[0] !== undefined && seen.has(key)
      seen.add(key)
      return repeated
        ? {
            reason: 'Unexpected `OBR-3` that an earlier OBR has, expected a number of its own',
            at: `OBR[${index + 1}]-3`
          }
        : []
    })
}

export const result: MessageSpec = {
  extends: 'ORU^R01',
  description: 'Pathology report',
  structure: `
    MSH
    {PATIENT_RESULT: PID [VISIT: [PD1] [{NK1}] PV1 [PV2]] {ORDER_OBSERVATION: [ORC] OBR [CTD] [{OBX}]}}
    [DSC]`,
  constraints: {
    ...exchangeConstraints,
    // The prose calls PV1 mandatory, and the printed structure does not.
    'PATIENT_RESULT/PV1': {usage: 'R', severity: 'warning', id: 'section 4.3'},
    'OBR-7': required('00060.3'),
    'OBR-24': {...required('000032'), table: 'HL70074'},
    'OBR-25': required('00060.3')
  },
  rules: [
    ...exchangeRules,
    ...attachmentRules,
    point('000002', 'a report has a filler order number with all four components', {assert: hasAll('OBR-3')}),
    point('000008', 'an order has a display segment, an OBX with `AUSPDI` in OBX-3.3', {
      on: 'ORDER_OBSERVATION',
      assert: `some OBX (${isDisplay})`
    }),
    point('000008.1', 'a display is PDF, HTML, RTF, TXT or PIT', {
      when: isDisplay,
      assert: 'OBX-3.1 in (PDF, HTML, RTF, TXT, PIT)'
    }),
    point('000008.1.3', 'a display in PDF, HTML or RTF is `ED`, and one in TXT or PIT is `FT`', {
      when: isDisplay,
      assert: '(if OBX-3.1 in (PDF, HTML, RTF) then OBX-2 = ED) and (if OBX-3.1 in (TXT, PIT) then OBX-2 = FT)'
    }),
    point('000008.1.5', 'only displays and signatures follow a display', {
      on: 'ORDER_OBSERVATION',
      check: displaysComeLast
    }),
    point('000021', 'the value type `TX` is not used', {assert: 'OBX-2 != TX'}),
    point('000028', 'each OBR has its own filler order number', {check: fillerNumbersDiffer}),
    point('000033', 'a result should be named by a LOINC code', {
      severity: 'warning',
      when: `OBX-3 is present and not (${isDisplay} or ${isSignature})`,
      assert: 'OBX-3.3 = LN and OBX-3.1 is LOINC'
    }),
    point('000034.1', 'the public code comes before the local one', {assert: localCodeIsSecond('OBX-3')}),
    point('000034.2', 'the public code comes before the local one', {
      on: 'OBX',
      when: 'OBX-2 in (CE, CNE, CWE)',
      assert: `every OBX-5 (${localCodeIsSecond('OBX-5')})`
    }),
    {id: id('00050.1.4'), description: 'a unit is a UCUM code', on: 'OBX-6', check: isUcumUnit},
    point('00050.1.5', 'the coding system of a unit is `UCUM`', {on: 'OBX-6', assert: 'OBX-6.3 = UCUM'})
  ]
}
