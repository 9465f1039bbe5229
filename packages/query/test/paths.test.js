import {group, message, segment} from '@rehl7/ast'
import {parse} from '@rehl7/parse'
import {formatPath, get, getAll, getEncoded, parsePath, remove, select, selectAll, set, setEncoded} from '@rehl7/query'
import {stringify} from '@rehl7/stringify'
import {describe, expect, test} from 'vitest'

const header = 'MSH|^~\\&|LAB||||||ORU^R01|1|P|2.5'
const text = `${header}\rPID|1||7^^^A&1.2~8||O\\T\\K^Ann|""|^^\rOBX|1||||a~b\rOBX|2\rOBX|3||||c\r`
const line = (tree, index) => stringify(tree).split('\r')[index]
const grouped = () =>
  message(
    segment('MSH', '|', '^~\\&'),
    group('ORDER', segment('OBR', '1'), group('RESULT', segment('OBX', 'a'))),
    group('ORDER', segment('OBR', '2'), group('RESULT', segment('OBX', 'b')), group('RESULT', segment('OBX', 'c')))
  )

describe('reading', () => {
  test.each([
    ['MSH-1', '|'],
    ['MSH-2', '^~\\&'],
    ['MSH-9.2', 'R01'],
    ['PID-3', '7^^^A&1.2'],
    ['PID.3.4.2', '1.2'],
    ['PID-3[2].1', '8'],
    ['PID-5', 'O&K^Ann'],
    ['PID-6', '""'],
    ['PID-7', undefined],
    ['PID-99.1', undefined],
    ['OBX[3]-5', 'c'],
    ['OBX[2]', 'OBX|2'],
    ['OBX[4]-5', undefined]
  ])('`%s` is %j, in a parsed tree and in a copy', (path, value) => {
    expect([get(parse(text), path), get(structuredClone(parse(text)), path)]).toEqual([value, value])
  })

  test('the encoded form has every repetition, and its escapes', () => {
    expect(['PID-3', 'PID-5.1'].map((path) => getEncoded(parse(text), path))).toEqual(['7^^^A&1.2~8', 'O\\T\\K'])
  })

  test('`[*]` gives an entry for each, through the whole file', () => {
    expect(getAll(parse(text), 'OBX[*]-5')).toEqual(['a', undefined, 'c'])
    expect(getAll(parse(text), 'OBX[*]-5[*]')).toEqual(['a', 'b', 'c'])
    expect(getAll(parse(text + text), 'PID[*]-1')).toEqual(['1', '1'])
    expect(() => get(parse(text), 'OBX[*]-5')).toThrow('`getAll` reads many')
  })

  test('a step counts within the group before it, at any depth', () => {
    expect(get(grouped(), 'ORDER[2]/OBX[2]-1')).toBe('c')
    expect(getAll(grouped(), 'ORDER[*]/RESULT/OBX-1')).toEqual(['a', 'b'])
    expect(get(grouped(), 'ORDER[3]/OBX-1')).toBeUndefined()
    expect(() => get(parse(text), 'ORDER/OBX-1')).toThrow('a tree without groups')
  })

  test('`select` gives the node at each level', () => {
    const types = ['PID', 'PID-3', 'PID-3[2]', 'PID-3.4', 'PID-3.4.2', 'PID-30'].map(
      (path) => select(parse(text), path)?.type
    )
    expect(types).toEqual(['segment', 'field', 'field-repetition', 'component', 'subcomponent', undefined])
    expect(selectAll(grouped(), 'RESULT[*]')).toHaveLength(3)
  })

  test.each(['', 'pid-5', 'PID-0', 'PID[0]-1', 'PID-5.1.1.1', 'PID-x', 'PID-5.1[2]', '/PID', '__proto__', 5])(
    'the path %j is refused',
    (path) => expect(() => parsePath(path)).toThrow(/^Unexpected path .* such as `PID-5.1`/)
  )

  test('a path is written in full', () => {
    expect(formatPath('OBX', 3, {field: 5, repetition: 1, component: 2})).toBe('OBX[3]-5[1].2')
  })
})

describe('writing', () => {
  test('text stays one value, and nothing else changes', () => {
    const tree = parse(text)
    set(tree, 'PID-5.2', 'A|B^C\rD')
    expect(stringify(tree)).toBe(text.replace('Ann', 'A\\F\\B\\S\\C\\X0D\\D'))
  })

  test('what is missing is created, unless the text is empty', () => {
    const tree = parse(text)
    set(tree, 'OBX[2]-3[2].2.2', 'x')
    set(tree, 'ZAB[2]-1', 'y')
    set(tree, 'NTE-3', '')
    expect(stringify(tree)).toBe(`${text.replace('OBX|2', 'OBX|2||~^&x')}ZAB\rZAB|y\r`)
  })

  test('`[*]` sets each that is there', () => {
    const tree = parse(text)
    set(tree, 'OBX[*]-5[*]', 'z')
    expect(getAll(tree, 'OBX[*]')).toEqual(['OBX|1||||z~z', 'OBX|2', 'OBX|3||||z'])
  })

  test('encoded text may hold only the separators below its element', () => {
    const tree = parse(text)
    setEncoded(tree, 'OBX-5', 'p^q~r')
    expect(() => setEncoded(tree, 'OBX-5.1', 'p^q')).toThrow('would end it')
    expect(() => setEncoded(tree, 'NTE-3', 'p\rPID|2')).toThrow('would end it')
    expect(stringify(tree)).toBe(text.replace('a~b', 'p^q~r'))
  })

  test('new delimiters leave the values as they are', () => {
    const tree = parse(text)
    set(tree, 'MSH-2', '@~\\$')
    expect(line(tree, 1)).toBe('PID|1||7@@@A$1.2~8||O&K@Ann|""|@@')
  })

  test.each([
    ['PID', 'x', /expected the path of a field/],
    ['PID-5', 5, /expected a string/],
    ['PID-999999999', 'x', /`elements` limit/],
    ['NTE[999999999]-1', 'x', /`segments` limit/],
    ['MSH[2]-3', 'x', /no place inside a message/],
    ['MSH-1', '^', /not otherwise in use/]
  ])('setting `%s` to %j is refused', (path, value, error) => {
    const tree = parse(text)
    expect(() => set(tree, path, value)).toThrow(error)
    expect(stringify(tree)).toBe(text)
  })

  test('segments and repetitions are removed, and fields emptied', () => {
    const tree = parse(text)
    expect([remove(tree, 'OBX[*]'), remove(tree, 'PID-3[1]'), remove(tree, 'PID-5.1'), remove(tree, 'NTE')]).toEqual([
      3, 1, 1, 0
    ])
    expect(stringify(tree)).toBe(`${header}\rPID|1||8||^Ann|""|^^\r`)
    expect(() => remove(tree, 'MSH')).toThrow('declares the delimiters')
    expect(() => remove(tree, select(tree, 'MSH'))).toThrow('declares the delimiters')
  })
})

test.each(['MSH-2[2]', 'MSH-2.3', 'MSH-2.1.2'])('%s is no way to change the delimiters', (path) => {
  const tree = parse(text)
  expect(() => set(tree, path, '*!?@')).toThrow('without repetitions or parts')
  expect(stringify(tree)).toBe(text)
})
