// The validators that need no code.
import {readFile} from 'node:fs/promises'
import {resolve} from 'node:path'
import {type Root, segmentsOf} from '@rehl7/ast'
import type {Problem} from '@rehl7/build'
import {decodeFile} from '@rehl7/syntax'
import {loadProfile, type Profile, type ValidateOptions, validate} from 'rehl7'
import {PluginLoader, readBaseline, usingFile} from 'rehl7/internal'
import type {Context} from './context.js'
import {logFindings} from './findings.js'
import {compileSchema} from './json-schema.js'
import type {Parcel} from './message.js'
import type {ProfileStep} from './model.js'
import type {Runtime} from './runtime.js'

/** Gives what is wrong with a message. */
export type Check = (parcel: Parcel, context: Context) => readonly Problem[]

export const fault = (reason: string): Problem => ({reason, fatal: true})

export function treeOf(parcel: Parcel): Root {
  const {format, body} = parcel.read()
  if (format !== 'hl7') throw new TypeError(`Unexpected ${format} message, expected HL7 v2`)
  return body
}

/** The guide that a step names. */
export async function guideOf(
  {profile, messageId}: {profile?: string | Profile | undefined; messageId?: string | undefined},
  directory: string
): Promise<Profile | undefined> {
  const isPath = typeof profile === 'string' && /[./\\]/.test(profile)
  const loaded =
    typeof profile === 'string' ? await loadProfile(isPath ? resolve(directory, profile) : profile) : profile
  if (loaded && messageId !== undefined && !Object.hasOwn(loaded.messages, messageId)) {
    throw new Error(`Unknown message id \`${messageId}\`, expected one of ${Object.keys(loaded.messages).join(', ')}`)
  }
  return loaded
}

export async function profileCheck(
  {kind: _, profile, plugins, baseline, ...rest}: ProfileStep,
  {directory, logContent}: Runtime
): Promise<Check> {
  const loaded = await guideOf({profile, messageId: rest.messageId}, directory)
  const own = plugins && (await new PluginLoader().loadAll(plugins, resolve(directory, 'channel.js')))
  const options = {...rest, profile: loaded, plugins: own as ValidateOptions['plugins']}
  // A mistyped rule must stop the start, and not fail every message.
  validate('', options)
  const known = baseline === undefined ? undefined : await readBaseline(resolve(directory, baseline))
  return (parcel, context) => {
    const all = validate(treeOf(parcel), options)
    const findings = known?.newAmong(all) ?? all
    // Most real messages have warnings, which would drown the rest of the log.
    logFindings(findings, context, logContent, undefined, 'debug')
    return findings.filter(({fatal}) => fatal)
  }
}

export function segmentsCheck(required: readonly string[]): Check {
  return (parcel) => {
    const present = new Set(segmentsOf(treeOf(parcel)).map(({name}) => name))
    return required
      .filter((name) => !present.has(name))
      .map((name) => ({...fault(`Missing required segment \`${name}\``), hl7Path: name, hl7Code: '100'}))
  }
}

export async function schemaCheck(given: string | object, {directory, logger}: Runtime): Promise<Check> {
  const schema =
    typeof given === 'string' ? JSON.parse(decodeFile(await readFile(usingFile(resolve(directory, given))))) : given
  const test = await compileSchema(schema, logger)
  return (parcel) => {
    const {format, body} = parcel.read()
    if (format === 'hl7') throw new TypeError('Unexpected HL7 v2 message, expected JSON')
    if (test(body)) return []
    return (test.errors ?? []).map(({instancePath, message, params: {additionalProperty}}) =>
      fault(`${instancePath || '/'} ${message}${additionalProperty ? `: ${additionalProperty}` : ''}`)
    )
  }
}
