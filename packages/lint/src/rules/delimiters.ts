import {defaultDelimiters, readElement} from '@rehl7/syntax'
import {isHeaderName, pieceOf} from '@rehl7/syntax/internal'
import {builtInRule, exampleHeader} from '../built-in.js'
import {quote} from '../finding.js'

const withCharacters = (characters: string): string => exampleHeader.replace('^~\\&', () => characters)

export const delimiters = builtInRule({
  id: 'delimiters',
  summary: 'MSH-2, FHS-2 and BHS-2 hold four different signs, or five from version 2.7.',
  details:
    'They are the component separator, repetition separator, escape character, subcomponent separator and truncation ' +
    'character, in that order. One that is left out or unusable is read as plain text.',
  code: '102',
  examples: [
    {input: exampleHeader, findings: []},
    {
      input: withCharacters('^~\\'),
      findings: ['Unexpected `^~\\` in `MSH-2`: no subcomponent separator, so `&` is text']
    },
    {
      input: withCharacters('^~&'),
      findings: ['Unexpected `^~&` in `MSH-2`: its third sign, `&`, is read as the escape character']
    },
    {
      input: withCharacters('^^\\&'),
      findings: ['Unexpected `^^\\&` in `MSH-2`, expected four different signs such as `^~\\&`']
    },
    {
      input: withCharacters('^~\\&#'),
      findings: ['Unexpected truncation character `#` in `MSH-2`, which version 2.5.1 does not have']
    }
  ],
  checkPart({names, dialect, report}) {
    const name = names[0]
    const {header, delimiters} = dialect
    if (!name || !isHeaderName(name) || delimiters === defaultDelimiters) return
    const target = {segment: 0, address: {field: 2}}
    const declared = pieceOf(header, delimiters.field, 1)
    const {component, repetition, escape: escapeCharacter, subcomponent, truncation} = delimiters
    const subject = `Unexpected ${quote(declared)} in \`${name}-2\``
    if (declared.length < 2 || declared !== component + repetition + escapeCharacter + subcomponent + truncation) {
      report(`${subject}, expected four different signs such as \`^~\\&\``, target, {severity: 'error'})
    } else if (escapeCharacter === '&' && subcomponent === '') {
      report(`${subject}: its third sign, \`&\`, is read as the escape character`, target)
    } else if (subcomponent === '') {
      report(`${subject}: no subcomponent separator, so \`&\` is text`, target)
    } else if (/[^ -~]/.test(delimiters.field + declared)) {
      report(`${subject}, expected ASCII signs such as \`^~\\&\`; a word processor may have replaced one`, target)
    } else if (truncation !== '' && name === 'MSH') {
      const version = readElement(header, delimiters, {field: 12, repetition: 1, component: 1})
      if (!/^2\.[0-6](\.\d)?$/.test(version)) return
      // Laboratory guides for 2.5.1 allow it, so it is no more than a note.
      const reason = `Unexpected truncation character ${quote(truncation)} in \`MSH-2\`, which version ${version} does not have`
      report(reason, target, {severity: 'info'})
    }
  }
})
