// What inference, comparison and de-identification promise of any message.
import {deidentify} from '@rehl7/deidentify'
import {diff} from '@rehl7/diff'
import {inferProfile} from '@rehl7/feed'
import {defineProfile} from '@rehl7/profile-define'
import fc from 'fast-check'
import {get, messagesOf, parse, segmentsOf, stringify, toBytes, validate} from 'rehl7'
import {describe, expect, test} from 'vitest'
import {fuzz} from '../../../test/support/fuzz.js'
import {header, lines} from '../../../test/support/messages.js'
import {hasData, publicFiles} from '../../../test/support/shared.js'

const errorsOf = (input, options) =>
  validate(input, options)
    .filter(({fatal}) => fatal)
    .map(({reason}) => reason)

function errorsAgainstOwnProfile(trees) {
  const profile = defineProfile(JSON.parse(JSON.stringify(inferProfile(trees))))
  return trees.flatMap((tree) => errorsOf(tree, {profile}))
}

const field = fc
  .array(fc.constantFrom('^', '^', '&', '~', '""', ' ', 'F', '1', '20240305', 'NM', 'CE', 'SN', 'Quillon', '\\T\\'), {
    maxLength: 4
  })
  .map((pieces) => pieces.join(''))
const segment = fc
  .tuple(
    fc.constantFrom('PID', 'PV1', 'OBR', 'OBX', 'OBX', 'NTE', 'ORC', 'SPM', 'EVN', 'ZAB', 'QXQ'),
    fc.array(field, {maxLength: 12})
  )
  .map(([name, fields]) => [name, ...fields].join('|'))
const message = fc
  .tuple(
    fc.constantFrom('ORU^R01', 'ORU', 'ADT^A04', 'ORM^O01', 'ACK^A01', 'ZAB^Z01'),
    fc.constantFrom('2.1', '2.3', '2.5.1', '2.8'),
    fc.array(segment, {maxLength: 7})
  )
  .map(([type, version, segments]) => parse(lines(header(type, version), ...segments)))

fuzz(
  'whatever a feed does, it passes the profile that is inferred from it',
  fc.property(fc.array(message, {minLength: 1, maxLength: 3}), (trees) => {
    expect(errorsAgainstOwnProfile(trees)).toEqual([])
  }),
  100
)

fuzz(
  'de-identification adds no error, and leaves no name wherever it stands',
  fc.property(message, (tree) => {
    const named = parse(`${stringify(tree)}NK1|1|Quillon\r`)
    const result = deidentify(named)
    const faults = (input) =>
      validate(input)
        .filter(({fatal}) => fatal)
        .map(({ruleId, hl7Path}) => `${ruleId} ${hl7Path.replace(/(-\d+).*/, '$1')}`)
    expect(faults(named)).toEqual(expect.arrayContaining(faults(stringify(result))))
    expect(stringify(result)).not.toMatch(/(?<![a-z])quillon(?![a-z])/i)
  }),
  300
)

// The components that hold a name, an identifier, a street or a phone number, by field.
const personal = [
  [
    [1],
    'PID-2 PID-3 PID-4 PID-18 PID-19 PID-20 PID-21 NK1-12 NK1-33 NK1-37 GT1-2 GT1-12 GT1-19 IN1-3 IN1-8 IN1-10 IN1-36 IN1-49'
  ],
  [[1, 2, 3], 'PID-5 PID-6 PID-9 NK1-2 NK1-26 NK1-30 GT1-3 GT1-4 GT1-16 GT1-42 GT1-45 IN1-6 IN1-16'],
  [[1, 2], 'PID-11 NK1-4 NK1-32 GT1-5 GT1-17 IN1-5 IN1-19 IN1-44'],
  [[1, 4, 7, 12], 'PID-13 PID-14 NK1-5 NK1-6 NK1-31 GT1-6 GT1-7 GT1-18 GT1-46 IN1-7']
]
const componentsOf = new Map(personal.flatMap(([components, ids]) => ids.split(' ').map((id) => [id, components])))

function personalValues(scope) {
  return segmentsOf(scope).flatMap(({name, children}) =>
    children.flatMap((field, index) =>
      (componentsOf.get(`${name}-${index + 1}`) ?? []).flatMap((component) =>
        field.children.flatMap(
          (repetition) => repetition.children[component - 1]?.children.map(({value}) => value) ?? []
        )
      )
    )
  )
}

const wordsOf = (text) => ` ${(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(' ')} `

describe.skipIf(!hasData)('the public messages', () => {
  const files = hasData ? publicFiles().map(({path, bytes}) => ({path, tree: parse(bytes)})) : []
  const valid = files.filter(({tree}) => errorsOf(tree).length === 0)
  const messages = files.flatMap(({path, tree}) => messagesOf(tree).map((message) => ({path, message})))
  const key = 'a key for these tests only'

  test('valid files pass the profile of their source, and that of all', () => {
    expect(valid.length).toBeGreaterThan(100)
    const sourceOf = ({path}) => path.split('/')[1]
    for (const source of new Set(valid.map(sourceOf))) {
      const trees = valid.filter((file) => sourceOf(file) === source).map(({tree}) => tree)
      expect(errorsAgainstOwnProfile(trees), source).toEqual([])
    }
    expect(errorsAgainstOwnProfile(valid.map(({tree}) => tree))).toEqual([])
  }, 120_000)

  test('a valid file is valid after de-identification', () => {
    for (const {path, tree} of valid) expect(errorsOf(toBytes(deidentify(tree, {key}))), path).toEqual([])
  }, 60_000)

  test('no name, identifier, street or phone number survives anywhere in its file', () => {
    const survivorsIn = (path, scope, output) =>
      personalValues(scope)
        // An initial or a small number is in any message by chance, and some inputs have the word that marks a removal.
        .filter((value) => wordsOf(value).trim().length > 3 && value !== 'REDACTED' && output.includes(wordsOf(value)))
        // A placeholder for an identifier stays one.
        .filter((value) => !/^(?:[0-]+|999-99-9999|NONE)$/.test(value))
        .map((value) => `${path}: ${value}`)
    const scrubbed = (scope) => wordsOf(stringify(deidentify(scope, {key})))
    const survivors = [
      ...messages.flatMap(({path, message}) => survivorsIn(path, message, scrubbed(message))),
      // One file has patients called White, and the name of this test in the messages of others.
      ...files.flatMap(({path, tree}) => survivorsIn(path, tree, scrubbed(tree).replaceAll(' white cell count ', ' ')))
    ]
    expect(messages.flatMap(({message}) => personalValues(message)).length).toBeGreaterThan(1000)
    expect(survivors).toEqual([])
  }, 60_000)

  test('no message differs from itself in other delimiters', () => {
    for (const {path, message} of messages.filter(({message}) => get(message, 'MSH-2').length > 3)) {
      const respelled = parse(stringify(message, {delimiters: '!@*$%', lineEnding: '\n', trim: true}))
      expect(diff(message, respelled), path).toEqual([])
    }
  }, 60_000)
})
