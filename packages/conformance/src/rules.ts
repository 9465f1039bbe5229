// The conformance rules. They share one check, which says for each finding whose it is.
import type {Rule, RuleDefinition} from '@rehl7/lint'
import {builtInRule} from '@rehl7/lint/internal'
import {checkEnvelope} from './check-envelope.js'
import {checkMessage} from './check-message.js'
import type {ConformanceOptions} from './options.js'

type Definition = Omit<RuleDefinition<ConformanceOptions>, 'check' | 'checkPart'>

const rule = (definition: Definition): Rule<ConformanceOptions> =>
  builtInRule({severity: 'error', ...definition, check: checkMessage, checkPart: checkEnvelope})

const header = 'MSH|^~\\&|LAB||EHR||20240305101500||ORU^R01^ORU_R01|1|P|2.5.1'
const patient = 'PID|1||701||Quillon^Mara'
const order = 'OBR|1|||GLU^Glucose^L'
const result = 'OBX|1|NM|GLU^Glucose^L||5.4||||||F'
const report = (...segments: string[]): string => [header, ...segments].join('\n')
const good = {input: report(patient, order, result), findings: []}

/**
 * The rules that check a message against the standard or a guide, by name. Each is a plugin that takes a severity.
 * `rehl7Conformance` runs all that are on by default.
 *
 * @example
 * ```ts
 * const file = await rehl7().use(conformanceRules.format, 'warning').process(text.replace('5.9', '5,9'))
 * file.messages.map(({ruleId}) => ruleId) // ['format']
 * ```
 */
export const conformanceRules = {
  usage: rule({
    id: 'usage',
    summary: 'Required (R) elements are present, and those that are not supported (X) or withdrawn (W) are not.',
    details:
      'A required element counts only when its parent is present. The null `""` is present; spaces and separators ' +
      'alone are not. Against the standard, a withdrawn element is a warning unless `strict` is on.',
    code: '101',
    examples: [
      good,
      {
        input: report('PID|1||||Quillon', order),
        findings: ['Missing required field `PID-3` (Patient Identifier List)']
      },
      {
        input: report(patient, result),
        findings: ['Missing required segment `OBR` (Observation Request) in group `ORDER_OBSERVATION`']
      }
    ]
  }),
  usageRe: rule({
    id: 'usage-re',
    summary: "A guide's RE elements, which are required when the sender knows them, are present.",
    details: 'One message cannot show what its sender knows, so this is for testing with fully populated messages.',
    severity: 'warning',
    optional: true,
    code: '101'
  }),
  cardinality: rule({
    id: 'cardinality',
    summary: 'Groups, segments and fields occur as often as they may.',
    details: 'Against the standard it is a warning unless `strict` is on.',
    code: '100',
    examples: [
      {
        input: report(`${patient}|||F~M`, order),
        findings: ['Unexpected 2 repetitions of field `PID-8` (Administrative Sex), expected `[0..1]`']
      }
    ]
  }),
  unexpectedSegment: rule({
    id: 'unexpected-segment',
    summary: 'Segments stand where the message structure has a place for them.',
    details:
      'Against the standard it is a warning unless `strict` is on, and Z segments may stand anywhere. The segments ' +
      'after a misplaced one are still checked.',
    code: '100',
    examples: [
      {input: report(patient, 'ZPI|1', order), findings: []},
      {
        input: report('EVN||20240305', patient, order),
        findings: ['Unexpected segment `EVN` (Event Type), which is not part of `ORU_R01` in HL7 2.5.1']
      }
    ]
  }),
  length: rule({
    id: 'length',
    summary: 'Values are within their lengths.',
    details:
      'Lengths are advice, so this is a warning even when `strict` is on. An escape counts as what it stands for.',
    severity: 'warning',
    code: '104',
    examples: [
      {
        input: report(`${patient}|||Female`, order),
        findings: ['Unexpected length 6 of field `PID-8` (Administrative Sex), expected at most 1']
      }
    ]
  }),
  format: rule({
    id: 'format',
    summary: 'Numbers, dates, times and encapsulated data are well formed, and dates are in the calendar.',
    details:
      'Against a guide, a malformed SN, ED or degree of precision is a warning unless `strict` is on, since ' +
      "NIST's validator passes them. So is, everywhere, sound data that looks like one attachment in several pieces.",
    code: '102',
    examples: [
      {
        input: report(patient, order, result.replace('5.4', '5,4')),
        findings: ['Unexpected `5,4` in field `OBX-5` (Observation Value), expected a number such as `-12.5`']
      },
      {
        input: report(patient, order, 'OBX|1|SN|CRP||<0.5||||||F'),
        findings: [
          'Unexpected `<0.5` in field `OBX-5` (Observation Value), expected a comparator (<, <=, >, >=, =, <>) or nothing in the first component, and the number in the second'
        ]
      },
      {
        input: report(patient, order, 'OBX|1|ED|PDF||^AP^PDF^Base64^[to follow]||||||F'),
        findings: ['Unexpected `[to follow]` in field `OBX-5` (Observation Value), expected Base64']
      },
      {
        input: report(`${patient}||19000229`, order),
        findings: ['Unexpected `19000229` in component `PID-7.1` (Time), expected a day from 01 to 28']
      },
      {
        input: `BHS|^~\\&|||||20241305\n${good.input}\nBTS|1`,
        findings: ['Unexpected `20241305` in field `BHS-7` (Batch Creation Date/Time), expected a month from 01 to 12']
      }
    ]
  }),
  extra: rule({
    id: 'extra',
    summary: 'Nothing follows the last defined field or component, and a single value holds no separator.',
    details:
      'Receivers ignore what they do not expect, so that text is lost. Against the standard it is a warning unless `strict` is on. ' +
      'So is, also against a guide, a unit or a coded result with a power whose `^` is not escaped.',
    code: '102',
    examples: [
      {
        input: report(patient, order, 'OBX|1|NM|WBC||7.2|10^9/L|||||F'),
        findings: [
          'Unexpected `10^9/L` in field `OBX-6` (Units), expected `10\\S\\9/L`, since the `^` of a power separates components unless it is escaped'
        ]
      },
      {
        input: report(patient, order, 'OBX|1|CE|COUNT||>10^5 CFU/mL||||||F'),
        findings: [
          'Unexpected `>10^5 CFU/mL` in field `OBX-5` (Observation Value), expected `>10\\S\\5 CFU/mL`, since the `^` of a power separates components unless it is escaped'
        ]
      },
      {
        input: report(patient, order, 'NTE|1||salt & water'),
        findings: ['Unexpected separator in field `NTE-3` (Comment), which is a single `FT` value: `salt & water`']
      }
    ]
  }),
  constant: rule({id: 'constant', summary: 'An element that a guide fixes has that value.', code: '103'}),
  valueSet: rule({
    id: 'value-set',
    summary: 'Codes are from their value sets.',
    details:
      "The standard's tables are checked when `tables` is on, and a user-defined table never gives an error. A guide's " +
      'bindings are always checked: a required one gives errors, a suggested one warnings.',
    code: '103',
    examples: [
      {
        input: report(`${patient}|||W`, order),
        options: {tables: true},
        findings: [
          'Unexpected code `W` in field `PID-8` (Administrative Sex), expected one from `HL70001` (Administrative Sex): A, F, M, N, O, U'
        ]
      }
    ]
  }),
  predicate: rule({
    id: 'predicate',
    summary: 'A conditional element has the usage that its condition gives it.',
    details:
      "A conditional element without a predicate is not judged. Where the condition is a guide's own, `not-checked` says so.",
    code: '101'
  }),
  constraint: rule({
    id: 'constraint',
    summary: "A guide's conformance statements hold.",
    details: 'A statement that says "should" gives a warning. The reason ends with the id of the statement.',
    code: '102'
  }),
  coConstraint: rule({
    id: 'co-constraint',
    summary: 'Observations have the type and values that a guide gives for their code.',
    code: '102'
  }),
  dynamicMapping: rule({
    id: 'dynamic-mapping',
    summary: 'OBX-2 names a datatype for OBX-5.',
    details:
      'Without one, the value cannot be checked or read. Against the standard it is a warning unless `strict` is on.',
    code: '102',
    examples: [
      {
        input: report(patient, order, result.replace('NM', '')),
        findings: ['Missing `OBX-2`, which gives the datatype of field `OBX-5` (Observation Value)']
      }
    ]
  }),
  messageType: rule({
    id: 'message-type',
    summary: 'MSH-9, and in a guide MSH-21, lead to one message definition.',
    details: 'Against the standard, an unknown type is a warning unless `strict` is on, and a local Z type is a note.',
    code: '200',
    examples: [
      {
        input: header.replace('ORU^R01^ORU_R01', 'LAB^R01'),
        findings: ['Unknown message type `LAB^R01` in HL7 2.5.1, so the order of its segments was not checked']
      }
    ]
  }),
  version: rule({
    id: 'version',
    summary: 'Says when the definitions of another version stand in for those of the message.',
    severity: 'info',
    code: '203',
    examples: [
      {
        input: good.input.replace('2.5.1', '2.10'),
        findings: ['No definitions for version `2.10`; checked against HL7 2.9.1']
      }
    ]
  }),
  notChecked: rule({
    id: 'not-checked',
    summary: 'Says, once, which rules of a guide could not be run.',
    details:
      'Such as a Java plugin that is not built in, for which `functions` can give a function, a value set that the guide does not define, ' +
      'or a conditional usage that has no condition.',
    severity: 'info'
  })
} as const
