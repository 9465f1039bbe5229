import fc from 'fast-check'
import {validate} from 'rehl7'
import {expect} from 'vitest'
import {fuzz} from '../../../test/support/fuzz.js'
import {header, lines} from '../../../test/support/messages.js'

const piece = fc.constantFrom(
  '|',
  '%',
  '%',
  'a',
  '\rZAB|',
  '<CR>PID|',
  '#015NTE|',
  '<CR>',
  'OBX|2|ST|',
  'OBR|%|',
  'OBR|'
)
const outline = (text) =>
  validate(lines(header(), `ZAB|${text}|end`))
    .filter(({ruleId}) => ruleId === 'wrapping')
    .map(({reason, line}) => [reason, line])

fuzz(
  'a long value hides no mark for a line end and no segment inside another, and makes up none',
  fc.property(
    fc.array(piece, {maxLength: 6}).map((pieces) => pieces.join('')),
    fc.constantFrom('7', 'x'),
    fc.integer({min: 4000, max: 13_000}),
    (text, character, length) => {
      // Seven digits are as little a set id as thousands are.
      const [long, short] = [length, 7].map((count) => text.replaceAll('%', character.repeat(count)))
      expect(outline(long)).toEqual(outline(short))
    }
  )
)
