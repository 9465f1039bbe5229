import {deidentify} from '@rehl7/deidentify'
import {parse} from '@rehl7/parse'
import {toFhir} from 'rehl7/fhir'
import {expect, test} from 'vitest'

const doses = [
  'MSH|^~\\&|EHR|ELM|||20240305101500-0500||VXU^V04^VXU_V04|C1|P|2.5.1',
  'PID|1||7019283^^^ELM^MR||Quillon^Mara',
  'ORC|RE||9999^ELM',
  'RXA|0|1|20240301||03^MMR^CVX|999||||||||||||00^Parental decision^NIP002',
  'ORC|RE||9999^ELM',
  'RXA|0|1|20240301||21^Varicella^CVX|999||||||||||||^Her father said no',
  'ORC|RE||D7741^ELM',
  'RXA|0|1|20100301||08^Hep B^CVX|999|||01^Historical^NIP001'
]

test.each([false, true])('refused and historical doses stay so in FHIR, with strict %j', (strict) => {
  const {bundle} = toFhir(deidentify(parse(`${doses.join('\r')}\r`), {strict}))
  const found = bundle.entry.map(({resource}) => resource).filter(({resourceType}) => resourceType === 'Immunization')
  expect(found.map(({status, primarySource, identifier}) => [status, primarySource, identifier?.length])).toEqual([
    ['not-done', undefined, undefined],
    ['not-done', undefined, undefined],
    ['completed', false, 1]
  ])
})
