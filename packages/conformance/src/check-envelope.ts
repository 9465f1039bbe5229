import type {PartContext} from '@rehl7/lint'
import type {Profile} from '@rehl7/profile'
import {loadStandard, nearestVersion, versions} from '@rehl7/standard'
import {ElementTable, isEnvelopeName} from '@rehl7/syntax/internal'
import {checkFields} from './check-fields.js'
import {compileProfile} from './compile.js'
import type {ConformanceOptions} from './options.js'
import {Run} from './run.js'

/** Checks the fields of FHS, BHS, BTS and FTS against the standard, since a guide describes only messages. */
export function checkEnvelope(context: PartContext, options: ConformanceOptions = {}): void {
  const {node} = context
  if (node.type !== 'segment' || !isEnvelopeName(node.name)) return
  const standard = standardFor(options)
  const segment = compileProfile(standard).segment(node.name)
  if (!segment) return
  const run = new Run(context, {strict: options.strict, tables: options.tables}, standard, new ElementTable())
  run.definitions[0] = segment
  checkFields(run, 0, segment)
}

// The envelope names no version, and in a stream its messages are still to come. The latest version allows the most.
function standardFor({profile, version = ''}: ConformanceOptions): Profile {
  const given = [profile ?? []].flat().find(({kind}) => kind === 'standard')
  return given ?? loadStandard(/^\d+(\.\d+)+$/.test(version) ? nearestVersion(version) : (versions.at(-1) as string))
}
