import {segmentsOf} from '@rehl7/ast'
import {
  add,
  addRepetition,
  copy,
  get,
  getAll,
  getEncoded,
  insertAfter,
  moveAfter,
  remove,
  select,
  selectAll,
  set,
  setEncoded
} from '@rehl7/edit'
import {groupSegments} from '@rehl7/group'
import {parse} from '@rehl7/parse'
import {stringify} from '@rehl7/stringify'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'

const header = (type = 'ORU^R01', version = '2.5.1') => `MSH|^~\\&|||||||${type}|1|P|${version}`
const flat = (body, ...rest) => parse([header(...rest), ...body.split(' ').filter(Boolean), ''].join('\r'))
const grouped = (...args) => {
  const tree = flat(...args)
  groupSegments(tree)
  return tree
}
const body = (tree) => stringify(tree).split('\r').slice(1, -1).join(' ')
const outline = ({name, children, type}) => (type === 'segment' ? name : [name, ...children.map(outline)])

describe.each([flat, grouped])('in a tree from $name', (make) => {
  test.each([
    ['PID OBR OBX', 'PV1-1', 'PID PV1|x OBR OBX'],
    ['OBR OBX OBR', 'PID-1', 'PID|x OBR OBX OBR'],
    ['PID ZPI OBR', 'NK1[2]-1', 'PID ZPI NK1 NK1|x OBR'],
    ['PID OBR OBR', 'ORC-1', 'PID ORC|x OBR OBR'],
    ['PID OBR OBX NTE', 'OBX[3]-1', 'PID OBR OBX NTE OBX OBX|x'],
    ['PID OBR OBX OBR', 'OBX[2]-1', 'PID OBR OBX OBR OBX|x'],
    ['PID OBR SPM', 'OBX-1', 'PID OBR OBX|x SPM'],
    ['PID OBR OBX SPM', 'OBR[2]-1', 'PID OBR OBX SPM OBR|x'],
    ['PID OBR OBR', 'PID[2]-1', 'PID OBR OBR PID|x'],
    ['PID OBX', 'OBR-1', 'PID OBR|x OBX'],
    ['PID', 'OBX-1', 'PID OBR OBX|x'],
    ['PID OBR', 'ZAB-1', 'PID OBR ZAB|x'],
    ['PID OBR OBX', 'PATIENT/NTE-1', 'PID NTE|x OBR OBX'],
    ['PID OBR OBX', 'ORDER_OBSERVATION/NTE-1', 'PID OBR NTE|x OBX'],
    ['PID OBR OBR', 'ORDER_OBSERVATION/OBX-1', 'PID OBR OBX|x OBR'],
    ['PID OBR', 'ORDER_OBSERVATION[3]/OBX-1', 'PID OBR OBR OBR OBX|x'],
    ['PID OBR', 'PATIENT_RESULT[2]/OBX-1', 'PID OBR PID OBR OBX|x'],
    ['', 'PATIENT_RESULT/PATIENT/VISIT/PV2-1', 'PID PV1 PV2|x']
  ])('`%s` with `%s` is `%s`', (before, path, after) => {
    const tree = make(before)
    set(tree, path, 'x')
    expect(body(tree)).toBe(after)
    expect([get(tree, path), get(parse(stringify(tree)), path)]).toEqual(['x', 'x'])
  })

  test('a segment that the structure has no room for goes after the last of its name', () => {
    const tree = make('EVN PID PV1 AL1', 'ADT^A01')
    set(tree, 'PV1[2]-1', 'x')
    expect(body(tree)).toBe('EVN PID PV1 PV1|x AL1')
  })

  test.each([
    [(tree) => set(tree, 'ORDERS/OBX-1', 'x'), /`ORU_R01` has no `ORDERS`, expected one of MSH/],
    [(tree) => set(tree, 'PATIENT_RESULT/PATIENT[2]/PID-1', 'x'), /no room for another `PATIENT`/],
    [(tree) => set(tree, 'ORDER_OBSERVATION[2]/PID-1', 'x'), /`ORDER_OBSERVATION` has no `PID`/],
    [(tree) => setEncoded(tree, 'ORDER_OBSERVATION[2]/OBX-5', 'a|b'), /would end it/],
    [(tree) => set(tree, 'OBX[999999999]-1', 'x'), /`segments` limit/],
    [(tree) => add(tree, 'OBX', {from: select(tree, 'PID')}), /the same name/],
    [(tree) => copy(tree, 'PID-3', tree, 'PV1-3.1'), /no room for its repetitions/],
    [(tree) => moveAfter(tree, 'ORDER_OBSERVATION', 'OBR'), /into itself/]
  ])('failed edit %# leaves the tree as it was', (edit, error) => {
    const tree = make('PID|||1~2 OBR')
    expect(() => edit(tree)).toThrow(error)
    expect(tree).toEqual(make('PID|||1~2 OBR'))
  })

  test('groups are added, and then filled through their nodes', () => {
    const tree = make('PID OBR|1 OBX|a')
    const order = add(tree, 'ORDER_OBSERVATION')
    set(order, 'OBR-1', '2')
    set(add(order, 'OBSERVATION'), 'NTE-1', 'n')
    set(add(order, 'NTE'), 'NTE-1', 'o')
    set(select(tree, 'PATIENT'), 'PV1-1', 'v')
    expect(body(tree)).toBe('PID PV1|v OBR|1 OBX|a OBR|2 NTE|o OBX NTE|n')
  })

  test('the groups follow when segments are inserted, moved and removed', () => {
    const tree = make('PID OBR|1 OBX|a OBX|b')
    const first = select(tree, 'ORDER_OBSERVATION')
    insertAfter(tree, 'OBX', 'OBR|2')
    expect(getAll(tree, 'ORDER_OBSERVATION[*]/OBX-1')).toEqual(['a', 'b'])
    moveAfter(tree, first, 'ORDER_OBSERVATION[2]')
    remove(tree, 'OBX')
    set(first, 'NTE-1', 'n')
    expect(body(tree)).toBe('PID OBR|2 OBR|1 NTE|n OBX|a')
    expect(getAll(tree, 'OBSERVATION[*]/OBX-1')).toEqual(['a'])
  })
})

test('a path without groups leaves a tree without them', () => {
  const tree = flat('PID OBR')
  set(tree, 'OBX-1', 'x')
  expect(get(tree, 'OBSERVATION/OBX-1')).toBe('x')
  expect(outline(tree.children[0])).toEqual([undefined, 'MSH', 'PID', 'OBR', 'OBX'])
})

test('in a file, the first step counts through all messages', () => {
  const tree = parse(stringify(flat('OBR')).repeat(2))
  set(tree, 'ORDER_OBSERVATION[1]/NTE-1', 'a')
  set(tree, 'OBR[3]-1', 'b')
  expect(tree.children.map(body)).toEqual(['OBR NTE|a', 'OBR OBR|b'])
})

test.each(['2.3', '2.4', '2.5.1', '2.8'])('in %s, what is set by group is found there by a receiver', (version) => {
  const index = fc.integer({min: 1, max: 3})
  const tail = fc.constantFrom('OBR', 'ORC', 'OBSERVATION/OBX', 'OBSERVATION[2]/OBX', 'OBSERVATION[2]/NTE')
  const path = fc
    .tuple(index, index, tail)
    .map(
      ([a, b, rest]) => `${version === '2.3' ? 'RESPONSE' : 'PATIENT_RESULT'}[${a}]/ORDER_OBSERVATION[${b}]/${rest}-3`
    )
  fc.assert(
    fc.property(fc.uniqueArray(path, {maxLength: 6}), (paths) => {
      const tree = flat('', 'ORU^R01', version)
      for (const each of paths) set(tree, each, each)
      const received = parse(stringify(tree))
      expect(paths.map((each) => get(received, each))).toEqual(paths)
    })
  )
})

test('a field gets another repetition', () => {
  const tree = flat('PID|||1~')
  set(tree, `${addRepetition(tree, 'PID-3', '2')}.5`, 'MR')
  expect(addRepetition(tree, 'NK1-4')).toBe('NK1-4[1]')
  expect(body(tree)).toBe('PID|||1~2^^^^MR')
})

describe('copying', () => {
  const foreign = () =>
    parse('MSH!@#$%!FAR!!!!!!ORU@R01!9!P!2.5.1\rPID!!!7@@@A%1.2#8!!a|b@c$F$\rOBR!1\rOBX!1!FT!!!$H$x$N$\n^y\r')

  test.each([
    ['PID', 'PID', 'PID|||7^^^A&1.2~8||a\\F\\b^c! OBR|5'],
    ['PID-3', 'PID-4', 'PID|1|||7^^^A&1.2~8 OBR|5'],
    ['PID-3[2]', 'PID-3[2]', 'PID|1||~8 OBR|5'],
    ['PID-3.4', 'PV1-3', 'PID|1 PV1|||A^1.2 OBR|5'],
    ['PID-5', 'OBR-2.2', 'PID|1 OBR|5|^a\\F\\b&c!'],
    ['PID-9', 'OBR-1', 'PID|1 OBR|'],
    ['OBX-5', 'OBR-2', 'PID|1 OBR|5|\\H\\x\\N\\\\.br\\\\S\\y'],
    ['ORDER_OBSERVATION', 'ORDER_OBSERVATION[2]', 'PID|1 OBR|5 OBR|1 OBX|1|FT|||\\H\\x\\N\\\\.br\\\\S\\y']
  ])('`%s` to `%s` keeps the values in other delimiters', (from, to, after) => {
    const tree = flat('PID|1 OBR|5')
    const source = foreign()
    copy(source, from, tree, to)
    expect(body(tree)).toBe(after)
    expect(source).toEqual(foreign())
  })

  test('a header keeps its delimiters', () => {
    const tree = flat('')
    copy(foreign(), 'MSH', tree)
    expect(stringify(tree)).toBe('MSH|^~\\&|FAR||||||ORU^R01|9|P|2.5.1\r')
  })

  test('a copy is a node of its own', () => {
    const tree = flat('OBR OBX|1')
    set(add(tree, 'OBX', {from: select(tree, 'OBX')}), 'OBX-2', 'NM')
    expect(
      segmentsOf(tree)
        .slice(2)
        .map((node) => getEncoded(node, 'OBX'))
    ).toEqual(['OBX|1', 'OBX|1|NM'])
  })

  test('hexadecimal escapes keep their meaning in another character set', () => {
    const tree = parse(`${header()}||||||UNICODE UTF-8\r`)
    copy(parse(`${header()}||||||8859/1\rPID|||||\\XF8\\\r`), 'PID', tree)
    expect(get(parse(stringify(tree)), 'PID-5')).toBe('ø')
  })
})

test.each([
  ['PATIENT_RESULT[1]', 'OBR|9 PID|2 OBR|2'],
  ['PATIENT_RESULT[2]', 'PID|1 OBR|1 PID OBR|9'],
  ['PATIENT_RESULT[3]', 'PID|1 OBR|1 PID|2 OBR|2 PID OBR|9']
])('results without a patient, copied to %s, do not become those of the patient before', (path, expected) => {
  const start = 'MSH|^~\\&|||||||ORU^R01|1|P|2.5.1\r'
  const tree = parse(`${start}PID|1\rOBR|1\rPID|2\rOBR|2\r`)
  copy(parse(`${start}OBR|9\r`), 'PATIENT_RESULT', tree, path)
  expect(stringify(tree).split('\r').slice(1, -1).join(' ')).toBe(expected)
})

test('a copied order keeps its one OBR', () => {
  const start = 'MSH|^~\\&|||||||ORU^R01|1|P|2.5.1\r'
  const tree = parse(`${start}OBR|1\r`)
  copy(parse(`${start}ORC|RE\rOBR|9\r`), 'ORDER_OBSERVATION', tree, 'ORDER_OBSERVATION[2]')
  expect(stringify(tree)).toBe(`${start}OBR|1\rORC|RE\rOBR|9\r`)
})

test.each([
  ['copy of many', (tree) => copy(tree, 'OBX[*]-5', tree, 'PID-3'), 'unsuitable-path'],
  ['copy of a segment to a field', (tree) => copy(tree, 'OBX', tree, 'PID-3'), 'unsuitable-path'],
  ['copy to a segment of another name', (tree) => copy(tree, 'OBX', tree, 'PID'), 'invalid-edit'],
  ['copy over the delimiters', (tree) => copy(tree, 'PID-3', tree, 'MSH-2'), 'invalid-edit'],
  ['add of a field', (tree) => add(tree, 'PID-3'), 'unsuitable-path'],
  ['addRepetition to a component', (tree) => addRepetition(tree, 'PID-3.1', 'x'), 'unsuitable-path']
])('%s is refused, and changes nothing', (_, edit, code) => {
  const tree = flat('PID|1||7 OBR|1 OBX|1||||5')
  expect(() => edit(tree)).toThrow(expect.objectContaining({code}))
  expect(stringify(tree)).toBe(`${header()}\rPID|1||7\rOBR|1\rOBX|1||||5\r`)
})

test('a bound reader ignores the index that `map` gives it', () => {
  const tree = flat('PID|1 OBR|1 OBX|1||||140 OBX|2||||5.9')
  const each = (read, ...paths) => paths.map(read.bind(undefined, tree))
  const paths = ['OBSERVATION[1]/OBX-5', 'OBSERVATION[2]/OBX-5', 'OBX[2]-5']
  expect(each(get, ...paths)).toEqual(['140', '5.9', '5.9'])
  expect(each(getEncoded, ...paths)).toEqual(['140', '5.9', '5.9'])
  expect(each(getAll, ...paths)).toEqual([['140'], ['5.9'], ['5.9']])
  expect(each(select, 'PID', 'OBSERVATION[2]').map(({name}) => name)).toEqual(['PID', 'OBSERVATION'])
  expect(each(selectAll, 'PID', 'OBSERVATION[*]').map(({length}) => length)).toEqual([1, 2])
})
