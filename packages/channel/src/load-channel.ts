import {readFile} from 'node:fs/promises'
import {dirname, resolve} from 'node:path'
import {decodeFile} from '@rehl7/syntax'
import {checkOptions, type OptionKeys} from '@rehl7/syntax/internal'
import {createLoader, importModule, usingFile} from 'rehl7/internal'
import {references} from './blame.js'
import {built} from './builder.js'
import {messageOf, places, refusal, refusalAt, type SettingPath, settingUp} from './channel-error.js'
import {readChannelFile, type Wanted} from './channel-file.js'
import {channelOf} from './definition.js'
import type {Channel, NatsSettings} from './model.js'
import type {OperatedChannel} from './operations/operations.js'
import type {QueueOpener} from './queue.js'
import {CodeFiles, origins} from './reload/code-files.js'
import {checkChannel, checkStorage} from './schema.js'
import {withoutMissingSecrets} from './stand-ins.js'

export interface LoadOptions {
  /** Where `${NAME}` is looked up. The default is the environment of the process. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** `natsQueue` of `@rehl7/channel-nats`, for a file whose queue is of the kind `nats`. */
  readonly natsQueue?: ((settings: NatsSettings) => QueueOpener) | undefined
}

const keys: OptionKeys<LoadOptions> = {env: true, natsQueue: true}

type Settings = Record<string, unknown>

/**
 * Reads a channel from YAML or JSON, or from the default export of a module, and loads the code that it names.
 *
 * @returns The checked channel, for `serve`. It is not started.
 * @throws {ChannelError} When the settings are wrong. The error names the place.
 * @example
 * ```ts
 * const admissions = await loadChannel('admissions/channel.yaml')
 * admissions.name // 'admissions'
 * ```
 */
export async function loadChannel(file: string, options: LoadOptions = {}): Promise<Channel> {
  checkOptions(options, keys)
  return loadNoting(file, options, new CodeFiles())
}

async function loadNoting(file: string, options: LoadOptions, files: CodeFiles): Promise<Channel> {
  const {channel, directory} = await files.noting(() => readChannel(file, options))
  origins.set(channel, {files, queue: channel.queue, loadAgain: (next) => loadNoting(file, options, next)})
  return withQueue(channel, directory, options)
}

/** The channel with its code. The settings of its queue stay as they were written. */
export async function readChannel(
  file: string,
  options: LoadOptions,
  wanted?: Wanted
): Promise<{channel: Channel; directory: string}> {
  const {channel, directory} = await readSettings(file, options, wanted)
  await loadEntryPoints(channel, directory)
  checkChannel(channel)
  return {channel, directory}
}

/**
 * Reads what it takes to open a channel's queue. Of YAML or JSON it loads no code, and needs none of the environment
 * variables of the source, the steps and the destinations. A module has to run.
 */
export async function loadStorage(file: string, options: LoadOptions): Promise<OperatedChannel> {
  const needed = ([key, , ofRoute = 'name']: SettingPath): boolean =>
    key === 'routes' ? ofRoute === 'name' : !/^(source|ingestion|key|variables|stepTimeout|maxWait)$/.test(String(key))
  const {channel, directory} = await readSettings(file, options, {needed})
  checkStorage(channel)
  return withQueue(channel, directory, options)
}

async function readSettings(file: string, {env = process.env}: LoadOptions, wanted?: Wanted) {
  const bytes = await readFile(usingFile(file))
  const {settings, placeOf} = /\.[cm]?[jt]s$/.test(file)
    ? {settings: await importChannel(file), placeOf: () => ({file})}
    : readChannelFile(decodeFile(bytes), file, env, wanted)
  if (typeof settings !== 'object' || settings === null || Array.isArray(settings)) {
    throw refusalAt({file}, [], 'Unexpected content, expected a channel with `name` and `source`')
  }
  const channel: Settings = {...channelOf(settings as Channel)}
  if (wanted?.offline && Array.isArray(channel.routes)) channel.routes = channel.routes.map(withoutMissingSecrets)
  places.set(channel, placeOf)
  const given = channel.directory ?? '.'
  const directory = resolve(dirname(file), String(given))
  if (typeof given === 'string') channel.directory = directory
  return {channel, directory}
}

function withQueue<Loaded extends OperatedChannel>(
  channel: Loaded,
  directory: string,
  {natsQueue}: LoadOptions
): Loaded {
  const {kind, ...nats} = Object(channel.queue)
  if (kind === 'nats') {
    if (!natsQueue) throw refusal(channel, ['queue'], 'Missing the option `natsQueue`, from @rehl7/channel-nats')
    if (typeof nats.tls === 'object') {
      const paths = Object.entries<string>(nats.tls).map(([name, path]) => [name, path && resolve(directory, path)])
      nats.tls = Object.fromEntries(paths)
    }
    Object.assign(channel, {queue: natsQueue(nats)})
  }
  return channel
}

async function importChannel(file: string): Promise<unknown> {
  try {
    return built((await importModule(resolve(file))) as Channel)
  } catch (cause) {
    throw refusalAt({file}, [], messageOf(cause), cause)
  }
}

/** Puts code in the place of each `./module.ts` or `./module.ts#name`. */
async function loadEntryPoints(channel: Settings, directory: string): Promise<void> {
  const loadReference = createLoader((module) => resolve(directory, module))
  const load = async (parent: Settings, key: string, path: SettingPath): Promise<void> => {
    const entry = parent[key]
    if (typeof entry !== 'string') return
    parent[key] = await settingUp(channel, [...path, key], async () => {
      const {module, name, value, exported} = await loadReference(entry)
      const found = name === undefined && typeof value !== 'function' ? exported(key) : value
      if (typeof found === 'function') {
        references.set(found, entry)
        return found
      }
      const wanted = name ? `the export \`${name}\`` : `a default export or one named \`${key}\``
      throw new Error(`Missing function in \`${module}\`, expected ${wanted}`)
    })
  }
  const listOf = (value: unknown): Settings[] => (Array.isArray(value) ? value.map(Object) : [])
  const loadSteps = async (steps: unknown, path: SettingPath): Promise<void> => {
    for (const [index, step] of listOf(steps).entries()) {
      for (const key of ['filter', 'validate', 'transform', 'processor']) await load(step, key, [...path, index])
    }
  }
  if (/^\.{1,2}\//.test(String(channel.key))) await load(channel, 'key', [])
  await loadSteps(channel.ingestion, ['ingestion'])
  for (const [index, route] of listOf(channel.routes).entries()) {
    await loadSteps(route.steps, ['routes', index, 'steps'])
    await load(Object(route.destination), 'deliver', ['routes', index, 'destination'])
  }
}
