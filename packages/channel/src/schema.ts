// Checks a channel against the model, whichever way it was written.
import * as z from 'zod'
import {ChannelError, refusal, type SettingPath} from './channel-error.js'
import {mllpDestination, mllpDialSource, mllpSource} from './mllp-schema.js'
import type {Channel, NatsSettings} from './model.js'
import {
  clientTls,
  code,
  encoding,
  expectation,
  extension,
  fits,
  isFunction,
  isObject,
  kind,
  largeSize,
  listening,
  matching,
  name,
  period,
  settings,
  size,
  text,
  texts,
  time,
  token,
  unless,
  whole
} from './setting-checks.js'

const reading = {
  format: z.enum(['hl7', 'json', 'delimited', 'text']),
  encoding,
  delimiter: matching(/^[^"\r\n]$/, 'one character')
}
const polling = {
  ...reading,
  done: text,
  extensions: z.array(extension).min(1),
  interval: time,
  maxSize: size,
  padded: z.boolean()
}

const source = z.discriminatedUnion('kind', [
  mllpSource,
  mllpDialSource,
  kind(
    'http',
    {port: whole(0, 65_535)},
    {
      ...listening,
      ...reading,
      path: matching(/^\/[^\s?#]*$/, 'a path that starts with `/`'),
      token,
      timeout: time,
      alwaysOk: z.boolean()
    }
  ),
  kind('folder', {path: text}, polling),
  kind(
    'sftp',
    {
      host: text,
      username: text,
      path: text,
      hostKey: matching(/^SHA256:[A-Za-z\d+/]{43}=?$|(^|\s)(ssh|ecdsa)-\S+ AAAA/, '`ssh-ed25519 AAAA…` or `SHA256:…`')
    },
    {...polling, port: whole(1, 65_535), password: text, privateKey: text, passphrase: text}
  )
])

const definitions = {
  profile: unless(isObject, text),
  messageId: text,
  version: matching(/^2(\.\d+)+$/, 'a version in quotes, such as "2.5"')
}

const stepOfKind = z.discriminatedUnion('kind', [
  kind('filter', {filter: code}),
  kind('where', {where: text}),
  kind('match', {
    values: z.record(
      z.string(),
      fits((value) => [value].flat().every((item) => typeof item === 'string'), 'text or a list of it, in quotes')
    )
  }),
  kind('validator', {validate: code}),
  kind(
    'profile',
    {},
    {
      ...definitions,
      strict: z.boolean(),
      tables: z.boolean(),
      builtInFunctions: z.boolean(),
      baseline: text,
      plugins: fits(Array.isArray, 'a list of rules, presets or modules'),
      rules: fits(isObject, 'rule ids with their severities')
    }
  ),
  kind('segments', {required: z.array(matching(/^[A-Z][A-Z\d]{2}$/, 'a segment id such as PID')).min(1)}),
  kind('schema', {schema: unless(isObject, text)}),
  kind('transformer', {transform: code}),
  kind('split', {by: text}, {...definitions, renumber: z.boolean()}),
  kind('mapping', {mapping: unless(isObject, text)}, definitions),
  kind('processor', {processor: fits((value) => isFunction(Object(value).run), 'a unified processor')})
])
const step = unless(isFunction, stepOfKind)

const isAddress = (value: unknown): boolean =>
  typeof value === 'string' && /^https?:\/\//.test(value) && URL.canParse(value)
const address = {url: fits(isAddress, 'an http or https address')}
const request = {headers: z.record(z.string(), text), token, tls: clientTls, timeout: time}
const destination = unless(
  isFunction,
  z.discriminatedUnion('kind', [
    mllpDestination,
    kind('http', address, {method: z.enum(['POST', 'PUT']), ...request}),
    kind('fhir', address, {...request, options: unless(isObject, text)}),
    kind('folder', {path: text}, {extension, create: z.boolean()}),
    kind('function', {deliver: code})
  ])
)

const route = settings(
  {name, destination},
  {
    steps: z.array(step),
    retry: settings({}, {attempts: whole(1, 1e9), delay: time, maxDelay: time}),
    concurrency: whole(1, 1000)
  }
)

const nats = kind(
  'nats',
  {servers: texts},
  {
    partitions: whole(1, 256),
    replicas: whole(1, 5),
    failover: time,
    maxSize: largeSize,
    user: text,
    password: text,
    token: text,
    tls: unless((value) => value === true, settings({}, {ca: text, cert: text, key: text}))
  }
)
const queue = z.discriminatedUnion('kind', [kind('sqlite', {}, {path: text, maxSize: largeSize}), nats])

const channel = settings(
  {name, source, routes: z.array(route)},
  {
    formatVersion: fits((value) => value === 1, '1; a later format needs a later rehl7'),
    ingestion: z.array(step),
    key: unless(isFunction, text),
    queue: unless(isFunction, queue),
    retention: settings({}, {resends: period, deadLetters: period, history: period, historySize: largeSize}),
    maxWait: period,
    variables: fits(isObject, 'names with their values'),
    stepTimeout: time,
    directory: text
  }
)

/** Whether a setting holds a secret, which is never shown and never belongs in a file. */
export function isSecret(path: SettingPath): boolean {
  return (
    path[0] !== 'variables' &&
    !path.includes('schema') &&
    /^(token|password|passphrase|authorization)$/i.test(String(path.at(-1)))
  )
}

/** Throws a `ChannelError` with a line for each fault. */
function check(schema: z.ZodType, given: object): void {
  const faults = (schema.safeParse(given, {error: expectation}).error?.issues ?? []).flatMap((issue) => {
    const {path, message: expected} = issue
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((key) => refusal(given, [...path, key], `Unknown setting, expected ${expected}`))
    }
    const value = path.reduce<unknown>((parent, key) => Object(parent)[key], given)
    const plain = Object(value) !== value && !isSecret(path) && path.at(-1) !== 'url'
    const found = value === undefined ? 'Missing setting' : `Unexpected ${plain ? `\`${String(value)}\`` : 'value'}`
    return refusal(given, path, `${found}, expected ${expected}`)
  })
  const [first] = faults
  if (first)
    throw new ChannelError(faults.map(({message}) => message).join('\n'), {reason: first.reason, place: first.place})
}

/** In a program these go straight to `natsQueue`, and the channel holds only what that gives. */
export function checkNatsSettings(given: NatsSettings): void {
  check(z.object({queue: nats}), {queue: {kind: 'nats', ...given}})
}

export function checkStorage(given: object): asserts given is Omit<Channel, 'source' | 'routes'> {
  check(channel.extend({source: z.unknown().optional(), routes: z.array(z.object({name}))}), given)
}

export function checkChannel(given: object): asserts given is Channel {
  check(channel, given)
  const names = (given as Channel).routes.map(({name}) => name)
  const twice = names.findIndex((name, index) => names.indexOf(name) < index)
  if (twice !== -1) {
    throw refusal(
      given,
      ['routes', twice, 'name'],
      `Unexpected second route \`${names[twice]}\`, expected another name`
    )
  }
}
