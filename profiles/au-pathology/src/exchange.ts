// The points that hold for both orders and results.
import type {RuleFunction} from '@rehl7/profile'
import type {Constraints, RuleSpec} from '@rehl7/profile-define'
import {hasAll, id, point, required} from './points.js'
import {
  hasByteOrderMark,
  hasNoBareEscapeCharacter,
  hasNoCharacterEscapes,
  hasNoControls,
  hasOnlyAscii,
  isInDeclaredEncoding,
  isWithinSize
} from './text.js'

export const exchangeConstraints: Constraints = {
  'MSH-1': {id: id('000024.1'), value: '|'},
  'MSH-9.1': required('00049.1'),
  'MSH-9.2': required('00049.2'),
  'MSH-9.3': required('00049.3'),
  'MSH-12.3': {...required('000040.3'), value: 'HL7AU-OO-201701&&L'},
  'MSH-15': {...required('00047.1'), value: 'AL'},
  'MSH-16': {...required('00047.2'), value: 'AL'},
  'MSH-18': {id: id('00048.3.1'), codes: ['ASCII', 'UNICODE UTF-8', '8859/1']},
  'OBX-2': {id: id('00044.0.1'), table: 'HL70125'}
}

// A segment that the structure has no place for cannot be named by a path.
const hasNoSegment =
  (pattern: RegExp, why: string): RuleFunction =>
  ({segments}) =>
    segments
      .filter(({name}) => pattern.test(name))
      .map((at) => ({reason: `Unexpected segment \`${at.name}\`: ${why}`, at}))

const wholeIdentifier = (number: string, field: string): RuleSpec =>
  point(number, 'an order number has all four components', {on: field, assert: hasAll(field)})

export const exchangeRules: readonly RuleSpec[] = [
  wholeIdentifier('000003', 'OBR-2'),
  wholeIdentifier('000004.1', 'OBR-3'),
  wholeIdentifier('000005', 'ORC-2'),
  wholeIdentifier('000006', 'ORC-3'),
  wholeIdentifier('000007', 'ORC-4'),
  point('000019', 'a message of more than 16,777,216 bytes needs agreement', {
    severity: 'warning',
    check: isWithinSize
  }),
  point('000020', 'Z messages and events are not used', {
    assert: "MSH-9.1 not matches 'Z.*' and MSH-9.2 not matches 'Z.*'"
  }),
  point('000023', 'NTE segments are not used', {check: hasNoSegment(/^NTE$/, 'the guide does not use NTE')}),
  point('000023.1', 'Z segments are not used', {check: hasNoSegment(/^Z/, 'the guide does not use Z segments')}),
  point('000024.2', 'the component separator is `^`', {assert: String.raw`MSH-2 matches '\^.*'`}),
  point('000024.3', 'the subcomponent separator is `&`', {assert: "MSH-2 matches '...&.*'"}),
  point('000024.4', 'the repetition separator is `~`', {assert: "MSH-2 matches '.~.*'"}),
  point('000024.5', 'the escape character is `\\`', {assert: String.raw`MSH-2 matches '..\\.*'`}),
  // Text may be left out where nothing is shown, as in MSH-12.3, so only the codes that name a test are judged.
  point('00044.4.3', 'a code should have its text', {severity: 'warning', on: 'OBR-4', assert: 'OBR-4.2 is present'}),
  point('00044.4.3', 'a code should have its text', {
    severity: 'warning',
    on: 'OBX',
    assert:
      "(OBX-3 is absent or OBX-3.3 = AUSPDI or OBX-3.1 matches 'AUSETAV.*' or OBX-3.2 is present) and (if OBX-2 = CE then every OBX-5 (OBX-5.2 is present))"
  }),
  point('00046.1.5', 'the escape character is escaped in text', {check: hasNoBareEscapeCharacter}),
  point('00048.1', 'an ASCII message has only the characters 32 to 127', {check: hasOnlyAscii}),
  point('00048.2', 'a message has no control characters', {check: hasNoControls}),
  point('00048.3.3', 'the bytes are in the character set of MSH-18', {check: isInDeclaredEncoding}),
  point('00048.4', 'a transmission in UNICODE starts with a byte order mark', {check: hasByteOrderMark}),
  {
    id: 'section 3.1.1',
    description: 'the escapes `\\X..\\`, `\\C..\\` and `\\M..\\` are not used',
    check: hasNoCharacterEscapes
  }
]
