import {expect, test} from 'vitest'
import {rehl7} from '../../../test/support/command.js'

const result = 'A result such as `>10^5 CFU/mL` has a `^` that is not escaped, so its components are cut: `OBX-5`'

test.each([
  ['OBX-5.2', 'CE|C||>10^5 CFU/mL', result],
  ['OBX-6.1', 'NM|C||7|x10^E9/L', 'A unit such as `10^9/L` has a `^` that is not escaped'],
  ['OBX-5', 'CE|C||>10^5 CFU/mL', undefined],
  ['OBX-5.2', 'NA|C||10^5', undefined]
])('get warns of %s in %s only if it gives a part of a power', (path, fields, warning) => {
  const {stderr} = rehl7(['get', path, '-'], {input: `MSH|^~\\&|||||2031||ORU^R01|1|P|2.5.1\rOBR|1\rOBX|1|${fields}\r`})
  expect(stderr).toEqual(warning ? expect.stringContaining(warning) : '')
})
