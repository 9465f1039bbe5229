import {groupSegments} from '@rehl7/group'
import {parse} from '@rehl7/parse'
import {selectAll} from '@rehl7/query'
import {stringify} from '@rehl7/stringify'
import {defineMapping, parseCodeMap, rehl7Transform, transform} from '@rehl7/transform'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'

const header = 'MSH|^~\\&|LAB||EHR||20240305||ORU^R01^ORU_R01|1|P|2.5.1'
const mappingOf = (...steps) => defineMapping({formatVersion: 1, steps})

/** The lines after the header, and then the rules of the findings. */
function run(lines, ...steps) {
  const tree = parse(`${[header, ...lines].join('\r')}\r`)
  const findings = transform(tree, mappingOf(...steps))
  return [...stringify(tree).split('\r').slice(1, -1), ...findings.map(({ruleId}) => ruleId)]
}

const orders = [
  'PID|1||7',
  'OBR|1|A',
  'OBX|1|NM|K',
  'NTE|1||k',
  'OBX|2|ST|N',
  'OBR|2|B',
  'OBX|1|NM|G',
  'PID|2||8',
  'OBR|1',
  'OBX|1|ST|H'
]
const changed = (...steps) => run(orders, ...steps).filter((line) => !orders.includes(line))
const removed = (...steps) => {
  const left = run(orders, ...steps)
  return orders.filter((line) => !left.includes(line))
}

describe('when', () => {
  test.each([
    ['OBX-2 = NM', ['OBX|1|NM|K|x', 'OBX|1|NM|G|x']],
    ['OBX-2 != NM', ['OBX|2|ST|N|x', 'OBX|1|ST|H|x']],
    ['OBR-2 = B', ['OBX|1|NM|G|x']],
    ['OBR-2 is absent', ['OBX|1|ST|H|x']],
    ['PID-3.1 = 7 and OBX-2 = ST', ['OBX|2|ST|N|x']],
    ['NTE-3 = k', ['OBX|1|NM|K|x']],
    ['ORDER_OBSERVATION/OBR-2 = B', ['OBX|1|NM|G|x']],
    ['MSH-3 = OTHER', []]
  ])('%s judges each result with what belongs to it', (when, expected) => {
    expect(changed({set: 'OBX[*]-4', value: 'x', when})).toEqual(expected)
    expect(changed({set: 'OBX-4', value: 'x', when})).toEqual(expected)
  })

  test('an order and a patient are judged by their own results', () => {
    expect(changed({set: 'OBR-3', value: 'x', when: 'OBX-3.1 = G'})).toEqual(['OBR|2|B|x'])
    expect(changed({set: 'OBR-3', value: 'x', when: 'count(OBX) > 1'})).toEqual(['OBR|1|A|x'])
    expect(changed({set: 'PID-4', value: 'x', when: 'OBX-3.1 = H'})).toEqual(['PID|2||8|x'])
  })

  test('a step with a number can have a condition with one', () => {
    expect(changed({set: 'OBX[2]-4', value: 'x', when: 'OBX[1]-2 = NM'})).toEqual(['OBX|2|ST|N|x'])
    expect(changed({set: 'OBX[2]-4', value: 'x', when: 'OBX-2 = NM'})).toEqual([])
  })

  test('each repetition is judged on its own', () => {
    const ids = ['PID|1||1^^^^SS~2^^^^MR']
    expect(run(ids, {remove: 'PID-3', when: 'PID-3.5 = SS'})).toEqual(['PID|1||2^^^^MR'])
    expect(run(ids, {set: 'PID-3.4', value: 'H', when: 'PID-3.5 = MR'})).toEqual(['PID|1||1^^^^SS~2^^^H^MR'])
    expect(run(ids, {copy: 'PID-3.1', to: 'PID-2', when: 'PID-3.5 = MR'})).toEqual(['PID|1|2|1^^^^SS~2^^^^MR'])
    expect(run(ids, {copy: 'PID-3', to: 'PID-4', when: 'PID-3.5 = MR'})).toEqual([`${ids[0]}|2^^^^MR`])
    expect(run(ids, {copy: 'PID-3', to: 'PID-4', when: 'PID-3 is present'})).toEqual([`${ids[0]}|1^^^^SS~2^^^^MR`])
    expect(run(ids, {remove: 'PID-3', when: 'PID-3[5=SS] is present'})).toEqual(['PID|1||2^^^^MR'])
    expect(run(ids, {remove: 'PID-3[2]', when: 'count(PID-3) > 1'})).toEqual(['PID|1||1^^^^SS'])
  })
})

describe('set', () => {
  test('a value is text, and encoded text has parts in any delimiters', () => {
    expect(run(['PID|1'], {set: 'PID-2', value: 'a^b'}, {set: 'PID-3', encoded: 'a^b~c'})).toEqual([
      'PID|1|a\\S\\b|a^b~c',
      'escaped-value'
    ])
    const tree = parse('MSH#*!\\$#LAB\rPID#1\r')
    transform(tree, mappingOf({set: 'PID-3', encoded: 'a^b&c~d*e'}, {set: 'PID-4.2', encoded: 'x&y'}))
    expect(stringify(tree)).toBe('MSH#*!\\$#LAB\rPID#1##a*b$c!d\\S\\e#*x$y\r')
  })

  test('only a path with a number adds a segment', () => {
    const lines = ['PID|1', 'OBR|1']
    expect(run(lines, {set: 'PV1[1]-2', value: 'O'})).toEqual(['PID|1', 'PV1||O', 'OBR|1'])
    expect(run(lines, {set: 'OBX-11', value: 'F'})).toEqual([...lines, 'nothing-to-set'])
    expect(run(lines, {set: 'OBX[*]-11', value: 'F'}, {set: 'OBX[3.1=K]-11', value: 'F'})).toEqual(lines)
  })

  test('a filter adds a repetition for its identifier, and for no other part', () => {
    expect(run(['PID|1|9|1^^^^MR'], {copy: 'PID-2', to: 'PID-3[5=AN].1'})).toEqual(['PID|1|9|1^^^^MR~9^^^^AN'])
    expect(run(['PID|1||1^^^^MR'], {set: 'PID-3[5=AN].4', value: 'H'})).toEqual(['PID|1||1^^^^MR'])
    expect(run(['PID|1||1^^^^MR~2^^^^MR'], {set: 'PID-3[5=MR].4', value: 'H'})).toEqual(['PID|1||1^^^H^MR~2^^^H^MR'])
  })
})

describe('copy', () => {
  test("each result gets its own order's value, and none where that has none", () => {
    expect(changed({copy: 'OBR-2', to: 'OBX[*]-4'})).toEqual(['OBX|1|NM|K|A', 'OBX|2|ST|N|A', 'OBX|1|NM|G|B'])
    expect(changed({copy: 'PID-3', to: 'OBR-3'})).toEqual(['OBR|1|A|7', 'OBR|2|B|7', 'OBR|1||8'])
  })

  test('a result before the first order gets the value of none', () => {
    expect(run(['PID|1', 'OBX|1', 'OBR|1|A', 'OBX|1'], {copy: 'OBR-2', to: 'OBX-4'})).toEqual([
      'PID|1',
      'OBX|1',
      'OBR|1|A',
      'OBX|1|||A'
    ])
  })

  test('several different values are an error, until a number, a filter or a condition leaves one', () => {
    expect(changed({copy: 'OBX-3', to: 'OBR-3'})).toEqual(['OBR|2|B|G', 'OBR|1||H', 'ambiguous-copy'])
    expect(changed({copy: 'OBX[1]-3', to: 'OBR-3'})).toEqual(['OBR|1|A|K', 'OBR|2|B|G', 'OBR|1||H'])
    expect(changed({copy: 'OBX[2=ST]-3', to: 'OBR-3'})).toEqual(['OBR|1|A|N', 'OBR|1||H'])
    expect(changed({copy: 'OBX-3', to: 'OBR-3', when: 'OBX-2 = ST'})).toEqual(['OBR|1|A|N', 'OBR|1||H'])
  })

  test('within one kind of segment, a value stays in its segment or order', () => {
    expect(changed({copy: 'OBR-2', to: 'OBR-3'})).toEqual(['OBR|1|A|A', 'OBR|2|B|B'])
    expect(changed({copy: 'OBX[1]-3', to: 'OBX-4'})).toEqual([
      'OBX|1|NM|K|K',
      'OBX|2|ST|N|K',
      'OBX|1|NM|G|G',
      'OBX|1|ST|H|H'
    ])
    expect(run(['PID|1||1~2'], {copy: 'PID-3[*].1', to: 'PID-3[*].2'})).toEqual(['PID|1||1^1~2^2'])
  })

  test('a missing source leaves the target, and says so', () => {
    expect(run(['PID|1||7'], {copy: 'PID-2', to: 'PID-3'})).toEqual(['PID|1||7', 'nothing-to-copy'])
  })

  test('a new segment gets only the value of the order that it stands in', () => {
    expect(changed({copy: 'OBR-2', to: 'ORC[1]-2'})).toEqual(['ORC||A'])
    expect(changed({copy: 'OBR-2', to: 'ORC[1]-2', when: 'OBR-1 = 2'})).toEqual(['nothing-to-copy'])
  })

  test('a value that does not fit is an error, and nothing of it is cut', () => {
    expect(run(['PID|1||1~2'], {copy: 'PID-3', to: 'PID-4.1'})).toEqual(['PID|1||1~2', 'cannot-edit'])
  })
})

describe('remove', () => {
  test('Z* is every Z segment, and each is judged on its own', () => {
    const lines = ['PID|1', 'ZPI|a', 'ZPI|b', 'OBR|1', 'ZDS|1']
    expect(run(lines, {remove: 'Z*'})).toEqual(['PID|1', 'OBR|1'])
    expect(run(lines, {remove: 'ZP*', when: 'ZPI-1 = b'})).toEqual(['PID|1', 'ZPI|a', 'OBR|1', 'ZDS|1'])
  })

  test('the numbers of a list are those before the step', () => {
    expect(
      run(['PID|1||a~b~c^d|x^y~z'], {remove: ['PID-3[1]', 'PID-3[2]', 'PID-3[2]', 'PID-3[3].2', 'PID-4.1']})
    ).toEqual(['PID|1||c^|^y~'])
  })

  test('a group goes with all that is in it', () => {
    expect(removed({remove: 'OBSERVATION', when: 'OBX-3.1 = K'})).toEqual(['OBX|1|NM|K', 'NTE|1||k'])
    expect(removed({remove: 'ORDER_OBSERVATION', when: 'OBX-3.1 = G'})).toEqual(['OBR|2|B', 'OBX|1|NM|G'])
    expect(removed({remove: 'OBX', when: 'OBX-3.1 = N'})).toEqual(['OBX|2|ST|N'])
  })

  test.each(['OBX[1]', 'OBR[2]', 'PID[2]'])('%s is not removed from over what belongs to it', (remove) => {
    expect(run(orders, {remove})).toEqual([...orders, 'orphaned-segment'])
  })
})

test('a translation has a condition, and a table in place', () => {
  expect(changed({translate: 'OBX-3', table: {K: '1', N: '2'}, when: 'OBX-2 = NM'})).toEqual([
    'OBX|1|NM|1',
    'unknown-code'
  ])
  expect(changed({translate: 'OBX[1]-3', table: parseCodeMap('From,To\nK,9')})).toEqual(['OBX|1|NM|9'])
})

test('the steps after a split run on each part, and the batch counts them', () => {
  const tree = parse(['BHS|^~\\&', header, 'OBR|1|A', 'OBR|2|B', 'BTS|1', ''].join('\r'))
  const mapping = mappingOf(
    {split: 'ORDER_OBSERVATION', renumber: true},
    {copy: 'OBR-2', to: 'MSH-10'},
    {upgrade: '2.6', when: 'OBR-2 = B'}
  )
  unified().use(rehl7Transform, mapping).runSync(tree)
  expect(stringify(tree).split('\r')).toEqual([
    'BHS|^~\\&',
    'MSH|^~\\&|LAB||EHR||20240305||ORU^R01^ORU_R01|A|P|2.5.1',
    'OBR|1|A',
    'MSH|^~\\&|LAB||EHR||20240305||ORU^R01^ORU_R01|B|P|2.6',
    'OBR|1|B',
    'BTS|2',
    ''
  ])
})

test('a grouped tree keeps true groups', () => {
  const tree = parse([header, ...orders].join('\r'))
  groupSegments(tree)
  transform(tree, mappingOf({remove: 'ORDER_OBSERVATION', when: 'OBR-2 = A'}))
  expect(selectAll(tree, 'ORDER_OBSERVATION[*]')).toHaveLength(2)
})

test.each([
  [{set: 'PID-8'}, 'either `value` or `encoded`'],
  [{set: 'PID', value: 'x'}, 'expected a field'],
  [{set: 'PDI-8', value: 'x'}, 'expected `PID`'],
  [{set: 'PID-8', value: 'x', when: 'PDI-8 = F'}, 'at steps[0] > when'],
  [{set: 'PID-3.1', encoded: 'a^b'}, 'which would end it'],
  [{set: 'OBX-6', value: 'x', when: 'count(OBX) > 1'}, 'judges each `OBX` on its own'],
  [{set: 'PID-8', value: 'x', remove: 'NTE'}, 'a step of its own'],
  [{remove: 'MSH'}, 'Cannot remove `MSH`'],
  [{remove: ['NTE', 'OBSERVATON']}, 'remove[1]'],
  [{remvoe: 'NTE'}, 'expected `remove`'],
  [{translate: 'PID-8', table: 'sex.csv'}, '`loadMapping`'],
  [{upgrade: '2.50'}, '2.50'],
  [{split: 'ORDERS_'}, 'Unknown group']
])('refuses %j', (step, reason) => {
  expect(() => mappingOf(step)).toThrow(
    expect.objectContaining({code: 'invalid-mapping', reason: expect.stringContaining(reason)})
  )
})

test('the name of a group works across versions, in a path and in `when`', () => {
  const tree = parse(`${[header.replace('2.5.1', '2.3'), ...orders].join('\r')}\r`)
  const mapping = mappingOf(
    {set: 'OBX-11', value: 'F', when: 'some PATIENT_RESULT (PID-3 = 8)'},
    {remove: 'PATIENT_RESULT', when: 'PID-3 = 7'}
  )
  expect(transform(tree, mapping)).toEqual([])
  expect(stringify(tree).split('\r').slice(1, -1)).toEqual(['PID|2||8', 'OBR|1', 'OBX|1|ST|H||||||||F'])
})
