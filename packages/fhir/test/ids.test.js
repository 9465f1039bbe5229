import {expect, test} from 'vitest'
import {convert, msh, pid, segment} from './support.js'

const idOf = (identifiers, header, options) =>
  convert([msh('ADT^A28', header), `PID|1||${identifiers}`], options).one('Patient').id

test('an id stays the same from release to release', () => {
  expect(idOf('4711^^^NORTH^MR')).toBe('c2523f4f-613b-598c-84f5-27fc7241e09c')
})

test.each([
  ['another sender', '1^^^N^MR', '1^^^N^MR', {4: 'SOUTH', 10: 'M2'}],
  ['another order of identifiers', '1^^^N^MR~2^^^S^MR', '2^^^S^MR~1^^^N^MR', {}],
  ['a further identifier', '1^^^N^MR', '0123^^^A^SS~1^^^N^MR', {}],
  ['an assigning facility', '1^^^N^MR', '1^^^N^MR^EAST', {}],
  ['no type', '1^^^N^MR', '1^^^N', {}],
  ['another name for an OID', '1^^^N&2.999.1&ISO', '1^^^&2.999.1&ISO', {}],
  ['no authority', '1', '1', {3: 'PAS', 10: 'M2'}]
])('a patient is the same with %s', (_, first, second, header) => {
  expect(idOf(second, header)).toBe(idOf(first))
})

test.each([
  ['authorities', '123^^^N^MR', '123^^^S^MR', {}],
  ['senders without an authority', '123', '123', {4: 'SOUTH'}],
  ['an account and a record', '123^^^N^MR', '123^^^N^AN', {}],
  ['two types of record number', '123^^^N^MR', '123^^^N^PI', {}],
  ['text that joins up alike', '23^^^N1', '123^^^N', {}],
  ['messages without an identifier', '||Ode', '||Quillon', {}],
  ['messages with a placeholder', '0000^^^N^MR||Ode', '0000^^^N^MR||Quillon', {}]
])('patients stay apart across %s', (_, first, second, header) => {
  expect(idOf(second, header)).not.toBe(idOf(first))
})

test('a number in another script is no placeholder', () => {
  expect(idOf('甲乙^^^N', {10: 'M2'})).toBe(idOf('甲乙^^^N'))
})

test('the first of the authorities in the options decides among record numbers', () => {
  const options = {authorities: {Z: 'urn:oid:2.999.9', A: 'urn:oid:2.999.1'}}
  expect(idOf('1^^^A^MR~2^^^Z^MR', {}, options)).toBe(idOf('2^^^Z^MR', {}, options))
})

test('a practitioner who is named twice is one resource, with what each mention says', () => {
  const {one, follow} = convert([msh('ADT^A28'), pid, segment('PD1', {4: '7^^^^^^^^N~7^Ode^Ben^^^^^^N'})])
  expect(one('Practitioner').name).toEqual([{family: 'Ode', given: ['Ben']}])
  expect(one('Patient').generalPractitioner.map(follow)).toEqual([one('Practitioner'), one('Practitioner')])
})

test('practitioners with a placeholder for a number stay apart', () => {
  expect(convert([msh('ADT^A28'), pid, segment('PD1', {4: '0^Ode~0^Vale'})]).all('Practitioner')).toHaveLength(2)
})

test('two values under one identifier give a finding', () => {
  const result = convert([msh('ORU^R01'), pid, `${pid}${'|'.repeat(8)}M`, `${pid}${'|'.repeat(8)}D`])
  expect(result.one('Patient').maritalStatus.coding[0].code).toBe('M')
  expect(result.paths('fhir-assumed')).toEqual(['PID[1]'])
})

const requestOf = (type, identifier) =>
  convert([msh(type), `PID|1||${identifier}`], {bundle: 'transaction'}).bundle.entry.find(
    ({resource}) => resource.resourceType === 'Patient'
  )

test('an admission updates its patient, and a result only creates one', () => {
  const query = 'identifier=urn:oid:2.999.1%7C4711'
  expect(requestOf('ADT^A08', '4711^^^&2.999.1&ISO').request).toEqual({method: 'PUT', url: `Patient?${query}`})
  expect(requestOf('ORU^R01', '4711^^^&2.999.1&ISO').request).toEqual({
    method: 'POST',
    url: 'Patient',
    ifNoneExist: query
  })
})

test('an identifier stays one value in a query', () => {
  expect(requestOf('ADT^A08', '1,2\\F\\$\\T\\a=b #^^^&2.999.1&ISO').request.url).toBe(
    'Patient?identifier=urn:oid:2.999.1%7C1%5C%2C2%5C%7C%5C%24%26a%3Db%20%23'
  )
})

test('a number without a system is never searched for', () => {
  const {fullUrl, request, resource} = requestOf('ADT^A08', '4711^^^NORTH^MR')
  const {value} = resource.identifier[1]
  expect(value).toMatch(/^urn:uuid:[\da-f-]{36}$/)
  expect(value).not.toBe(fullUrl)
  expect(request.url).toBe(`Patient?identifier=urn:ietf:rfc:3986%7C${value}`)
  expect(resource.identifier[1]).toEqual({system: 'urn:ietf:rfc:3986', value})
  expect(resource.id).toBeUndefined()
})

test('a number with neither an authority nor a sender gives a finding', () => {
  expect(convert([msh('ADT^A28', {3: '', 4: ''}), 'PID|1||1']).paths('fhir-assumed')).toEqual(['PID[1]-3'])
})
