// Checks a channel against the model, whichever way it was written.
import {findEncoding} from '@rehl7/syntax'
import * as z from 'zod'
import {ChannelError, refusal, type SettingPath} from './channel-error.js'
import {milliseconds} from './duration.js'
import type {Channel, Duration, NatsSettings} from './model.js'

const fits = <Type>(test: (value: unknown) => boolean, expected: string) => z.custom<Type>(test, expected)
const matching = (pattern: RegExp, expected: string) =>
  fits<string>((value) => typeof value === 'string' && pattern.test(value), expected)
const whole = (min: number, max: number) =>
  fits<number>(
    (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
    `a whole number from ${min} to ${max}`
  )
const lasting = (min: number, max: number, expected: string) =>
  fits<Duration>((value) => {
    const time = typeof value === 'string' || typeof value === 'number' ? milliseconds(value as Duration) : Number.NaN
    return time >= min && time <= max
  }, expected)
const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value)

/** An object with these settings and no others. */
function settings<Shape extends z.ZodRawShape>(required: Shape, optional: Record<string, z.ZodType> = {}) {
  const all = {...required, ...Object.fromEntries(Object.entries(optional).map(([k, type]) => [k, type.optional()]))}
  const error = (issue: {code: string}) =>
    issue.code === 'unrecognized_keys' ? `one of ${Object.keys(all).join(', ')}` : undefined
  return z.strictObject(all as Shape, {error})
}
const kind = <Shape extends z.ZodRawShape>(name: string, required: Shape, optional?: Record<string, z.ZodType>) =>
  settings({kind: z.literal(name), ...required}, optional)

/** Unlike a union, it reports what is wrong inside the form that was meant. */
const unless = (test: (value: unknown) => boolean, otherwise: z.ZodType) =>
  z.unknown().check((context) => {
    if (test(context.value)) return
    const issues = otherwise.safeParse(context.value, {error: expectation}).error?.issues ?? []
    context.issues.push(...(issues as z.core.$ZodRawIssue[]))
  })

const isFunction = (value: unknown): boolean => typeof value === 'function'
const code = fits(isFunction, 'a function, or in YAML the path of a module')
const text = matching(/\S/, 'text')
const name = matching(/^[A-Za-z\d][\w-]{0,63}$/, 'a name of up to 64 letters, digits, `-` and `_`')
// Node's timers fire at once for more than 24 days.
const time = lasting(1, 2 ** 31 - 1, 'a time such as 500ms, 30s or 5m, up to 24d')
const timeOrZero = lasting(0, 2 ** 31 - 1, '0, or a time such as 30s or 5m, up to 24d')
const period = lasting(100, 36_500 * 86_400_000, 'a time such as 12h or 30d')
const size = whole(1, 2 ** 29)
const largeSize = whole(65_536, Number.MAX_SAFE_INTEGER)
const encoding = fits((value) => typeof value === 'string' && !!findEncoding(value), 'a name such as windows-1252')
const token = matching(/^[\x21-\x7e]+$/, 'a token without spaces')
const extension = matching(/^\.[\w.-]+$/, 'an extension such as `.hl7`')
const texts = z.array(text).min(1)

const serverTls = settings({cert: text, key: text}, {passphrase: text, ca: text})
const clientTls = settings({}, {cert: text, key: text, passphrase: text, ca: text, servername: text})
const listening = {host: text, tls: serverTls, maxConnections: whole(1, 1_000_000), maxSize: size}
const reading = {
  format: z.enum(['hl7', 'json', 'delimited', 'text']),
  encoding,
  delimiter: matching(/^[^"\r\n]$/, 'one character')
}
const polling = {...reading, done: text, extensions: z.array(extension).min(1), interval: time, maxSize: size}

const source = z.discriminatedUnion('kind', [
  kind(
    'mllp',
    {port: whole(0, 65_535)},
    {
      ...listening,
      encoding,
      acknowledgements: z.enum(['requested', 'original']),
      idleTimeout: timeOrZero,
      frameTimeout: timeOrZero
    }
  ),
  kind(
    'http',
    {port: whole(0, 65_535)},
    {...listening, ...reading, path: matching(/^\/[^\s?#]*$/, 'a path that starts with `/`'), token, timeout: time}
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

const step = unless(
  isFunction,
  z.discriminatedUnion('kind', [
    kind('filter', {filter: code}),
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
        profile: unless(isObject, text),
        messageId: text,
        version: matching(/^2(\.\d+)+$/, 'a version in quotes, such as "2.5"'),
        strict: z.boolean(),
        tables: z.boolean(),
        rules: fits(isObject, 'rule ids with their severities')
      }
    ),
    kind('segments', {required: z.array(matching(/^[A-Z][A-Z\d]{2}$/, 'a segment id such as PID')).min(1)}),
    kind('schema', {schema: unless(isObject, text)}),
    kind('transformer', {transform: code}),
    kind('processor', {processor: fits((value) => isFunction(Object(value).run), 'a unified processor')})
  ])
)

const isAddress = (value: unknown): boolean =>
  typeof value === 'string' && /^https?:\/\//.test(value) && URL.canParse(value)
const destination = unless(
  isFunction,
  z.discriminatedUnion('kind', [
    kind(
      'mllp',
      {port: whole(1, 65_535)},
      {
        host: text,
        tls: unless((value) => value === true, clientTls),
        encoding,
        acknowledgements: z.enum(['requested', 'always', 'application']),
        timeout: time,
        graceTime: timeOrZero
      }
    ),
    kind(
      'http',
      {url: fits(isAddress, 'an http or https address')},
      {method: z.enum(['POST', 'PUT']), headers: z.record(z.string(), text), token, tls: clientTls, timeout: time}
    ),
    kind('folder', {path: text}, {extension}),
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
  {name, source, routes: z.array(route).min(1)},
  {
    formatVersion: fits((value) => value === 1, '1; a later format needs a later rehl7'),
    ingestion: z.array(step),
    key: unless(isFunction, text),
    queue: unless(isFunction, queue),
    retention: settings({}, {resends: period, deadLetters: period}),
    variables: fits(isObject, 'names with their values'),
    stepTimeout: time,
    directory: text
  }
)

const nouns = new Map([
  ['object', 'settings'],
  ['record', 'names with their values'],
  ['array', 'a list'],
  ['boolean', 'true or false']
])

function expectation(issue: z.core.$ZodRawIssue): string {
  if (issue.code === 'invalid_type') return nouns.get(issue.expected) ?? 'a value'
  if (issue.code === 'too_small') return 'at least one entry'
  const choices = issue.code === 'invalid_value' ? issue.values : (issue as {options?: unknown[]}).options
  return choices ? `one of ${choices.join(', ')}` : 'something else'
}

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
  if (faults.length > 0) throw new ChannelError(faults.map(({message}) => message).join('\n'))
}

/** In a program these go straight to `natsQueue`, and the channel holds only what that gives. */
export function checkNatsSettings(given: NatsSettings): void {
  check(z.object({queue: nats}), {queue: {kind: 'nats', ...given}})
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
