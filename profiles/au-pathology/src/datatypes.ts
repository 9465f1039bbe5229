// The points on datatypes, which hold wherever the datatype is used.
import type {Constraints, RuleSpec} from '@rehl7/profile-define'
import {id, point, required} from './points.js'
import {hasNoSeparator} from './text.js'

export const components: Constraints = {
  'CX.1': required('00044.1.1'),
  'CX.4': required('00044.1.2'),
  'CX.5': {...required('00044.1.3'), table: 'HL70203'},
  'EI.1': required('00044.3.1'),
  'CNE.2': required('00044.5.3'),
  'CWE.2': required('00044.6.3'),
  'XCN.1': required('00044.7.1'),
  'XCN.9': required('00044.7.2'),
  'XCN.10': {id: id('00044.7.3'), table: 'HL70200'},
  'XCN.13': {id: id('00044.7.4'), table: 'HL70203'},
  'XCN.2': required('00044.7.5'),
  'XCN.2.1': required('00044.7.5')
}

/** A code needs its coding system, and a coding system its code. */
function codeAndSystem(
  type: string,
  [needs, stray, alternateNeeds, alternateStray]: readonly [string, string, string, string]
): RuleSpec[] {
  const pair = (code: number, missing: string, extra: string): RuleSpec[] => [
    point(missing, 'a code needs its coding system', {
      when: `${type}.${code} is present`,
      assert: `${type}.${code + 2} is present`
    }),
    point(extra, 'a coding system needs a code', {
      when: `${type}.${code} is absent`,
      assert: `${type}.${code + 2} is absent`
    })
  ]
  return [...pair(1, needs, stray), ...pair(4, alternateNeeds, alternateStray)]
}

export const datatypeRules: readonly RuleSpec[] = [
  ...codeAndSystem('CE', ['00044.4.1', '00044.4.2', '00044.4.5', '00044.4.6']),
  ...codeAndSystem('CNE', ['00044.5.1', '00044.5.2', '00044.5.4', '00044.5.5']),
  ...codeAndSystem('CWE', ['00044.6.1', '00044.6.2', '00044.6.4', '00044.6.5']),
  point('00044.4.4', 'of two codes, the one from LOINC comes first', {
    when: 'CE.1 is present and CE.3 != LN',
    assert: 'CE.6 != LN'
  }),
  point('00044.4.8', 'the two codes are from different coding systems', {assert: 'CE.6 != CE.3'}),
  point('00044.7.6', 'a person should have a given name', {severity: 'warning', assert: 'XCN.3 is present'}),
  point('00044.8.1', 'a time of day needs its time zone, such as `+1000`', {
    assert: String.raw`TS.1 not matches '\d{10}[\d.]*'`
  }),
  ...['ST', 'FT', 'TX'].flatMap((on) => [
    point('00046.1.2', 'the component separator is escaped in text', {on, check: hasNoSeparator('component')}),
    point('00046.1.3', 'the subcomponent separator is escaped in text', {on, check: hasNoSeparator('subcomponent')})
  ])
]
