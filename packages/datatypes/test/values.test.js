import {createSchema, DateTime, Decimal, FormattedText, Time, ValueError} from '@rehl7/datatypes'
import {parse} from '@rehl7/parse'
import {loadStandard, versions} from '@rehl7/standard'
import {stringify} from '@rehl7/stringify'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'

const hl7 = createSchema('2.5.1')
const message = (body, sent = '20310304120000+1000') => parse(`MSH|^~\\&|||||${sent}||ORU^R01|1|P|2.5.1\r${body}\r`)
const body = (tree) => stringify(tree).split('\r').slice(1, -1).join(' ')
const json = (value) => JSON.parse(JSON.stringify(value))

describe('reading', () => {
  test('goes by name, and keeps absent, null and a value apart', () => {
    expect(hl7.read(message('PID|1||7^^^A&1.2~~8||O\\T\\K^""||""|^'), 'PID')).toStrictEqual({
      setId: 1,
      patientIdentifierList: [
        {idNumber: '7', assigningAuthority: {namespaceId: 'A', universalId: '1.2'}},
        undefined,
        {idNumber: '8'}
      ],
      patientName: [{familyName: {surname: 'O&K'}, givenName: null}],
      dateTimeOfBirth: null
    })
  })

  test('takes the path of a segment, a field or a repetition', () => {
    const tree = message('OBR|1\rOBX|1|NM|||1.50~2\rOBR|2\rOBX|1|CE|||A^Ant\rOBX|2|ST|||10^9/L')
    expect(json(hl7.readAll(tree, 'OBX-5'))).toEqual([['1.50', '2'], [{identifier: 'A', text: 'Ant'}], ['10^9/L']])
    expect(hl7.read(tree, 'OBX-5[2]').value).toBe(2)
    expect(hl7.readAll(tree, 'ORDER_OBSERVATION[2]/OBX').map(({setId}) => setId)).toEqual([1, 2])
    expect(hl7.read(tree, 'PID')).toBeUndefined()
  })

  test('keeps the place of an absent field, so that two lists pair up', () => {
    const tree = message('OBR|1\rOBX|1|ST|K\rOBX|2|ST|NA||138')
    expect(hl7.readAll(tree, 'OBX-3').map(({identifier}) => identifier)).toEqual(['K', 'NA'])
    expect(hl7.readAll(tree, 'OBX-5')).toStrictEqual([undefined, ['138']])
  })

  test.each([
    ['NM', '1,5', 'a number'],
    ['NM', '1e3', 'a number'],
    ['NM', '5^6', 'a number'],
    ['DT', '20310229', 'a day from 01 to 28'],
    ['TS', '2031-03-04', 'YYYY'],
    ['TS', '203103042400', 'an hour'],
    ['TM', '1200+1500', 'an offset'],
    ['SN', '<5', 'a comparator'],
    ['SN', '^1^^2', 'a separator'],
    ['SN', '^1^-^x', 'a number'],
    ['NA', '1^x', 'a number'],
    ['ED', '^AP^PDF^Base64^a*b', 'Base64'],
    ['ED', '^AP^PDF^Hex^ABC', 'pairs of hexadecimal'],
    ['ED', '^AP^PDF^^QUJD', 'A, Base64 or Hex'],
    ['', '5', 'a datatype of HL7 2.5.1 in `OBX-2`']
  ])('fails for the %s `%s`', (type, text, expected) => {
    const tree = message(`OBR\rOBX\rOBR\rOBX|1|${type}|||${text}`)
    const {ok, errors, partial} = hl7.tryRead(tree, 'ORDER_OBSERVATION[2]/OBX')
    expect([ok, partial.setId, errors.length]).toEqual([false, 1, 1])
    expect(errors[0].expected).toContain(expected)
    expect(errors[0].hl7Path).toMatch(/^OBX\[2\]-5\[1\]/)
    expect(() => hl7.read(tree, 'OBX[2]')).toThrow(ValueError)
  })

  test('does not drop the second value of a field that should have one', () => {
    expect(() => hl7.read(message('PID||||||||F~M'), 'PID')).toThrow('`F~M` in `PID[1]-8` (PID.administrativeSex)')
  })
})

describe('times', () => {
  const birth = (text, sent) => hl7.read(message(`PID|||||||${text}`, sent), 'PID-7')

  test.each([
    ['2031', 'year', '2031'],
    ['20310304', 'day', '2031-03-04'],
    ['203103040506', 'minute', '2031-03-04T05:06+10:00'],
    ['20310304050607.120-0330', 'fraction', '2031-03-04T05:06:07.120-03:30'],
    ['203103040000^D', 'day', '2031-03-04']
  ])('`%s` keeps its precision and offset', (text, precision, iso) => {
    expect([birth(text).precision, String(birth(text))]).toEqual([precision, iso])
  })

  test('an instant needs an offset', () => {
    expect(birth('203103040506').toDate().toISOString()).toBe('2031-03-03T19:06:00.000Z')
    expect(() => birth('203103040506', '2031').toDate()).toThrow('an offset')
    expect(birth('00500304', '2031').toDate('-0100').toISOString()).toBe('0050-03-04T01:00:00.000Z')
  })

  test('an inherited offset is written where it would otherwise change', () => {
    const other = message('PID', '2031+0100')
    hl7.write(other, 'PID', {dateTimeOfBirth: birth('203103040506'), lastUpdateDateTime: new Date(0)})
    expect(body(other)).toMatch(/\|203103040506\+1000\|+19700101010000\+0100$/)
  })

  test('ISO 8601 is taken too', () => {
    expect([new DateTime('2031-03-04T05:06Z').text, new Time('05:06:07').text]).toEqual(['203103040506+0000', '050607'])
  })
})

test('a number keeps its digits, and is written without an exponent', () => {
  expect({...hl7.decode('NM', '+05.10')}).toEqual({text: '+05.10', value: 5.1})
  expect([0, 1.5e-7, -2e21].map((number) => hl7.encode('NM', number))).toEqual([
    '0',
    '0.00000015',
    '-2000000000000000000000'
  ])
  fc.assert(
    fc.property(fc.double({noNaN: true, noDefaultInfinity: true}), (number) => new Decimal(number).value === number)
  )
})

test('NA and MA have any number of samples, and rows as repetitions', () => {
  const tree = message('OBR')
  hl7.write(tree, 'OBX', {valueType: 'MA', observationValue: [[1, undefined, '3.0'], Array(12).fill(0)]})
  expect(body(tree)).toBe('OBR OBX||MA|||1^^3.0~0^0^0^0^0^0^0^0^0^0^0^0')
  expect(json(hl7.read(tree, 'OBX-5'))).toEqual([['1', null, '3.0'], Array(12).fill('0')])
})

describe('encapsulated data', () => {
  test.each([
    [undefined, '^^^Base64^SGkK/w=='],
    ['Hex', '^^^Hex^48690AFF'],
    ['A', '^^^A^Hi\\X0AFF\\']
  ])('is written in %s', (encoding, text) => {
    expect(hl7.encode('ED', {encoding, data: Uint8Array.of(72, 105, 10, 255)})).toBe(text)
  })

  test('gives back any bytes', () => {
    fc.assert(
      fc.property(
        fc.constantFrom('A', 'Hex', 'Base64'),
        fc.uint8Array({minLength: 1, maxLength: 99}),
        (encoding, data) => {
          expect([...hl7.decode('ED', hl7.encode('ED', {encoding, data})).data]).toEqual([...data])
        }
      )
    )
  })

  test('may be folded into lines', () => {
    expect([...hl7.decode('ED', '^^^BASE64^SG\\X0D0A\\k=').data]).toEqual([72, 105])
  })
})

describe('formatted text', () => {
  test('is laid out as plain text', () => {
    const text = new FormattedText('\\H\\Seen\\N\\\\.sp 2\\\\.in+4\\a\\.br\\\\.ti-2\\b\\.sk 3\\c \\E\\H\\E\\ \\Zq\\')
    expect(String(text)).toBe('Seen\n\n    a\n  b   c \\H\\ \\Zq\\')
  })

  test('stays text in HTML', () => {
    expect(hl7.decode('FT', '<b>\\T\\\\.br\\\\H\\"x"\\.ce\\mid').toHtml()).toBe(
      '&#60;b&#62;&#38;<br><strong>&#34;x&#34;</strong><div style="text-align:center"><strong>mid</strong></div>'
    )
  })

  test('keeps its formatting in other delimiters', () => {
    const tree = parse('MSH|^~$&\r')
    hl7.write(tree, 'NTE', {comment: [new FormattedText('\\H\\a$'), '\\H\\']})
    expect(body(tree)).toBe('NTE|||$H$a$E$~\\H\\')
  })
})

describe('writing', () => {
  test('replaces the fields that are given, in a segment that it creates in its place', () => {
    const tree = message('OBR|1')
    hl7.write(tree, 'PID', {
      setId: 1,
      patientIdentifierList: '7',
      patientName: {familyName: 'A^B'},
      dateTimeOfBirth: '2031-03'
    })
    hl7.write(tree, 'PID', {setId: '', patientName: undefined, administrativeSex: null})
    hl7.write(tree, 'PID-3[2]', {idNumber: '8', assigningAuthority: {universalId: '1.2'}})
    expect(body(tree)).toBe('PID|||7~8^^^&1.2||A\\S\\B||203103|"" OBR|1')
  })

  test('changes nothing when it writes back what was read', () => {
    const text = 'OBX|01|ST|A\\H\\^^^^^^extra||10^9/L||||||local'
    const tree = message(text)
    for (const name of ['MSH', 'OBX']) hl7.write(tree, name, hl7.read(tree, name))
    expect(tree).toEqual(message(text))
  })

  test.each([
    ['PID', {setId: 2, sex: 'F'}, /`sex` in `PID`, expected one of the keys setId/],
    ['PID', JSON.parse('{"__proto__": {}}'), /`__proto__` in `PID`/],
    ['PID', {patientName: [{}, {effectiveDate: '2031-13'}]}, /`PID.patientName\[1\].effectiveDate`, expected a month/],
    ['PID', {patientName: new Date(0)}, /expected an object/],
    ['PID', {administrativeSex: ['F', 'M']}, /expected one value/],
    ['PID', {birthOrder: Number.NaN}, /`NaN` in `PID.birthOrder`/],
    ['OBX', {observationResultStatus: 'Q'}, /expected a code of `HL70085`: C, D, F/],
    ['OBX', {valueType: 'NM'}, /`high` .* write the value with its type/],
    ['OBX[2]', {observationValue: 5}, /a datatype of HL7 2.5.1 in `OBX-2`/],
    ['OBX', {valueType: 'DT', observationValue: new Date(0)}, /a date as text/],
    ['OBX', {valueType: 'SN', observationValue: {comparator: '~', num1: 1}}, /a comparator/],
    ['OBX', {valueType: 'SN', observationValue: {num1: 1, num2: 128}}, /a separator/],
    ['OBR', {quantityTiming: {quantity: {units: {text: 'mL'}}}}, /only a first part/],
    ['MSH', {fieldSeparator: '!'}, /changes the delimiters/],
    ['ZZZ', {}, /Unknown segment `ZZZ`/]
  ])('refuses %s %j', (path, value, error) => {
    const tree = message('OBR\rOBX||ST|||high')
    expect(() => hl7.write(tree, path, value)).toThrow(error)
    expect(tree).toEqual(message('OBR\rOBX||ST|||high'))
  })
})

test.each(versions)('every component of every datatype of %s is read and written', (version) => {
  const schema = createSchema(version, {tables: false})
  const {datatypes} = loadStandard(version)
  const special = {DT: '2031', DTM: '2031', TS: '2031', TM: '12', SN: '>^1^:^2', ED: 'A^B^C^Hex^FF'}
  const sample = ({id, components}, depth) => {
    if (special[id] || components.length === 0) return special[id] ?? '1'
    const parts = components.map(({datatype}) => sample(datatypes[datatype], depth + 1))
    return depth > 1 ? parts[0] : parts.join('^&'[depth])
  }
  for (const datatype of Object.values(datatypes)) {
    const text = sample(datatype, 0)
    expect(schema.encode(datatype.id, schema.decode(datatype.id, text)), datatype.id).toBe(text)
  }
})

test('a value that is written with a new type is spelled for that type', () => {
  const tree = message('OBX|1|CE|||10^9')
  hl7.write(tree, 'OBX', {valueType: 'ST', observationValue: '10^9'})
  expect(body(tree)).toBe('OBX|1|ST|||10\\S\\9')
})

test.each([
  ['2031-03-04T10:15:00-0600', '20310304101500-0600'],
  ['2031-03-04 10:15:00.5+10:00', '20310304101500.5+1000']
])('%s is a time, as databases and `strftime` write it', (text, encoded) => {
  expect(hl7.encode('TS', text)).toBe(encoded)
  expect(() => hl7.encode('TS', '2031-03-0400')).toThrow('expected a time')
})
