import type {Message} from '@rehl7/ast'
import type {Problem} from '@rehl7/build'
import {get, parsePath} from '@rehl7/query'
import {loadStandard, versions} from '@rehl7/standard'
import {type Blame, blame, stepName} from './blame.js'
import {messageOf, type SettingPath, settingUp} from './channel-error.js'
import {type Context, StepTimeout} from './context.js'
import {cellOf} from './delimited-body.js'
import type {People} from './history/people.js'
import {kindOf} from './logger.js'
import {mappingStep} from './mapping-step.js'
import {type Content, contentOf, type Format, type Parcel, shown} from './message.js'
import type {Filter, Processor, SplittingTransformer, Step, Validator} from './model.js'
import type {Part} from './part.js'
import {processorStep} from './processor-step.js'
import type {Runtime} from './runtime.js'
import {splitStep} from './split-step.js'
import type {Run} from './step-run.js'
import {fault, profileCheck, schemaCheck, segmentsCheck, treeOf} from './validators.js'

/** Why a message went no further. */
export type Stop = {readonly outcome: 'filtered'} | Refusal

export interface Refusal {
  readonly outcome: 'invalid' | 'failed'
  readonly problems: readonly Problem[]
  /** The kind of error that was thrown, for the log. */
  readonly error?: string
  /** The step that threw. */
  readonly blamed?: Blame | undefined
}

/** Gives at least one part, or why there is none: what refuses one part refuses them all. Never rejects. */
export type Steps = (parcel: Parcel, context: Context, people?: People) => Promise<Stop | Part[]>

export function refusalOf(outcome: Refusal['outcome'], error: unknown, blamed?: Blame): Refusal {
  return {outcome, problems: [problemOf(error)], error: kindOf(error), blamed}
}

export async function compileSteps(steps: readonly Step[], path: SettingPath, runtime: Runtime): Promise<Steps> {
  const runs: Run[] = []
  for (const [index, step] of steps.entries()) {
    const earlier = [...(path[0] === 'routes' ? (runtime.channel.ingestion ?? []) : []), ...steps.slice(0, index)]
    runs.push(await settingUp(runtime.channel, [...path, index], () => compile(step, earlier, runtime)))
  }
  return async (parcel, context, people) => {
    let parts: Part[] = [{parcel, context}]
    let index = 0
    const name = (): string => stepName(runtime, [...path, index])
    if (runs.length > 0) people?.begin()
    try {
      for (const run of runs) {
        const next: Part[] = []
        for (const part of parts) {
          const result = await run(part.parcel, part.context)
          if (result === 'filtered' || (result && 'parts' in result && result.parts.length === 0)) {
            runtime.onFiltered?.(name(), part.parcel.id, context.route)
            people?.filtered(part.parcel, name())
            continue
          }
          if (result && 'thrown' in result) {
            const blamed = blame(runtime, [...path, index], result.thrown)
            return {...invalid(result.problems, part.parcel, parcel), blamed}
          }
          if (result && !('parts' in result) && result.length > 0) return invalid(result, part.parcel, parcel)
          const contents = result && 'parts' in result ? result.parts : part.parcel.several()
          const made = contents ? divided(part, contents) : [part]
          people?.passed(part.parcel, made, name)
          for (const each of made) next.push(each)
        }
        parts = next
        index++
      }
      people?.end(parts)
      return parts.length > 0 ? parts : {outcome: 'filtered'}
    } catch (error) {
      return refusalOf('failed', error, blame(runtime, [...path, index], error))
    }
  }
}

function divided(part: Part, contents: readonly (Content | Message)[]): Part[] {
  const [only] = contents
  if (contents.length !== 1 || !only)
    return part.parcel.divide(contents).map((parcel) => ({parcel, context: part.context.forPart(parcel.id)}))
  part.parcel.replace(contentOf(only))
  return [part]
}

/** The sender and the dead letter have the whole message, in which a path of a part would point to another segment. */
function invalid(problems: readonly Problem[], part: Parcel, whole: Parcel): Refusal {
  if (part === whole) return {outcome: 'invalid', problems}
  const named = ({reason, hl7Code}: Problem): Problem => ({...fault(inPart(reason, part, whole)), hl7Code})
  return {outcome: 'invalid', problems: problems.map(named)}
}

/** A reason that says which part of a message it is about. */
export function inPart(reason: string, part: Parcel, whole: {readonly id: string}): string {
  return part.id === whole.id ? reason : `Part ${part.id.slice(whole.id.length + 1)}: ${reason}`
}

/** Unknown when one of the steps may have changed it. */
function formatAfter(steps: readonly Step[], {channel: {source}}: Runtime): Format | undefined {
  if (steps.some((step) => 'run' in step || /^(transformer|processor)$/.test(Object(step).kind))) return undefined
  return ('format' in source && source.format) || 'hl7'
}

/** Refuses a path that no message could have, unless one of the `earlier` steps may have changed the format. */
export function checkPath(path: string, earlier: readonly Step[], runtime: Runtime): void {
  const format = formatAfter(earlier, runtime)
  if (format === 'delimited') cellOf(path)
  if (format !== 'hl7') return
  get({type: 'root', children: []}, path)
  const name = parsePath(path).segment?.name ?? 'Z'
  if (name[0] === 'Z' || versions.toReversed().some((version) => loadStandard(version).segments[name])) return
  runtime.logger.warn({path}, 'No version of the standard has this segment, so the path may never find a value')
}

function compile(step: Step, earlier: readonly Step[], runtime: Runtime): Run | Promise<Run> {
  if ('run' in step) return processing(step, runtime)
  if (typeof step === 'function') return filtering(step)
  switch (step.kind) {
    case 'filter':
      return filtering(step.filter)
    case 'where':
      return whereStep(step.where, formatAfter(earlier, runtime))
    case 'match': {
      const wanted = Object.entries(step.values).map(([path, values]) => ({path, values: [values].flat()}))
      for (const {path} of wanted) checkPath(path, earlier, runtime)
      return filtering((message) => wanted.every(({path, values}) => values.includes(message.get(path) ?? '')))
    }
    case 'validator':
      return validating(step.validate)
    case 'profile':
      return profileCheck(step, runtime)
    case 'segments':
      return segmentsCheck(step.required)
    case 'schema':
      return schemaCheck(step.schema, runtime)
    case 'transformer':
      return transforming(step.transform)
    case 'split':
      return splitStep(step, runtime)
    case 'mapping':
      return mappingStep(step, runtime)
    case 'processor':
      return processing(step.processor, runtime)
  }
}

async function whereStep(where: string, format: Format = 'hl7'): Promise<Run> {
  if (format !== 'hl7') throw new TypeError(`Unexpected \`where\` for the format \`${format}\`, expected HL7 messages`)
  const holds = (await import('rehl7/transform')).compileCondition(where)
  return (parcel) => (holds(treeOf(parcel)) ? undefined : 'filtered')
}

function filtering(filter: Filter): Run {
  return async (parcel, context) => {
    const result = await context.inTime(filter(shown(parcel), context))
    // A forgotten `return` must not drop every message without a trace.
    if (typeof result !== 'boolean')
      throw new TypeError(`Unexpected ${typeof result} from a filter, expected a boolean`)
    return result ? undefined : 'filtered'
  }
}

function validating(validate: Validator): Run {
  return async (parcel, context) => {
    let result: Awaited<ReturnType<Validator>>
    try {
      result = await context.inTime(validate(shown(parcel), context))
    } catch (error) {
      if (error instanceof StepTimeout) throw error
      const thrown = error instanceof AggregateError && error.errors.length > 0 ? error.errors : [error]
      return {thrown: error, problems: thrown.map(problemOf)}
    }
    if (result === undefined) return undefined
    if (typeof result?.valid !== 'boolean') {
      throw new TypeError('Unexpected result of a validator, expected nothing or `{valid, errors}`')
    }
    if (result.valid) return undefined
    return result.errors?.length ? [result.errors].flat().map(problemOf) : [fault('Refused by a validator')]
  }
}

function transforming(transform: SplittingTransformer): Run {
  return async (parcel, context) => {
    const result = await context.inTime(transform(shown(parcel), context))
    if (result === null) return 'filtered'
    if (Array.isArray(result)) return {parts: result}
    if (result !== undefined && result !== shown(parcel)) parcel.replace(result as Content)
    return undefined
  }
}

function processing(processor: Processor, {logContent}: Runtime): Run {
  const run = processorStep(processor, logContent)
  return (parcel, context) => context.inTime(run(parcel, context))
}

/** A finding or a `MessageError` keeps its place and its code. */
function problemOf(error: unknown): Problem {
  const {hl7Path, hl7Code} = Object(error)
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)
  return {...fault(messageOf(error)), hl7Path: text(hl7Path), hl7Code: text(hl7Code)}
}
