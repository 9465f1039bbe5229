// The one model of a channel. A YAML file has the same shape, with the path of a module where this has code.

import type {Message, Profile, ValidateOptions} from 'rehl7'
import type {FhirOptions} from 'rehl7/fhir'
import type {Mapping} from 'rehl7/transform'
import type {VFile} from 'vfile'
import type {Duration} from './duration.js'
import type {Logger} from './logger.js'
import type {ChannelMessage, Content, Format} from './message.js'
import type {MllpDestination, MllpDialSource, MllpSource} from './mllp-model.js'
import type {ClientTls, Listening} from './network-model.js'
import type {QueueOpener} from './queue.js'

export interface Channel {
  readonly formatVersion?: 1
  /** Of letters, digits, `-` and `_`. It names the queue, so it must stay the same. */
  readonly name: string
  readonly source: Source
  /** Run in order, before a message is stored and acknowledged. */
  readonly ingestion?: readonly Step[]
  /** Without any, a message that passes ingestion is acknowledged and dropped. */
  readonly routes: readonly Route[]
  /**
   * A path or a function. Messages with one key keep their order. The default is the patient: PID-3.1, or PID-2.1.
   * With a `fhir` destination, it is one key for all.
   */
  readonly key?: string | ((message: ChannelMessage) => string | undefined)
  readonly queue?: SqliteSettings | QueueOpener
  readonly retention?: {
    /** How long a resend is recognised. The default is a day. */
    readonly resends?: Duration
    /** The default is for ever. */
    readonly deadLetters?: Duration
    /** How long each message is kept with its attempts and answers, for tracing and resending. By default it is not kept. */
    readonly history?: Duration
    /** The bytes that the history may take, after which its oldest records go. The default is 1 GiB. */
    readonly historySize?: number
  }
  /** `/health` fails while a message has waited longer than this, on a paused route too. By default no wait is too long. */
  readonly maxWait?: Duration
  /** The first values of the channel's variables. */
  readonly variables?: Readonly<Record<string, unknown>>
  /** How long a step or a function destination may take. The default is 30 s. */
  readonly stepTimeout?: Duration
  /** What relative paths start from. The default is the folder of the channel file, or the working folder. */
  readonly directory?: string
}

/** A channel as it may be written: `routes` may be left out, and each step is a `StepDefinition`. */
export interface ChannelDefinition extends Omit<Channel, 'ingestion' | 'routes'> {
  /** Run in order, before a message is stored and acknowledged. */
  readonly ingestion?: readonly StepDefinition[]
  /** Without any, a message that passes ingestion is acknowledged and dropped. */
  readonly routes?: readonly (Omit<Route, 'steps'> & {readonly steps?: readonly StepDefinition[]})[]
}

export interface Route {
  /** Of letters, digits, `-` and `_`. Stored messages wait under it. */
  readonly name: string
  readonly steps?: readonly Step[]
  readonly destination: Destination
  /** The delay doubles after each attempt. By default there are 300, from 1 s up to 5 minutes apart: about a day. */
  readonly retry?: {readonly attempts?: number; readonly delay?: Duration; readonly maxDelay?: Duration}
  /** How many keys are in hand at once. The default is 16, or 2 for MLLP, which sends one at a time. */
  readonly concurrency?: number
}

export interface SqliteSettings {
  readonly kind: 'sqlite'
  /** The default is `.rehl7/NAME.db`. */
  readonly path?: string
  /** In bytes. Past it, messages are refused as on a full disk. */
  readonly maxSize?: number
}

/** What `queue` holds in a channel file for `@rehl7/channel-nats`. */
export interface NatsSettings {
  readonly servers: readonly string[]
  /** How many keys of one route can be in hand at once, over all machines. The default is 8. It cannot be changed. */
  readonly partitions?: number
  /** The default is 3. */
  readonly replicas?: number
  /** The time after which another worker takes a silent worker's message. The default is 15 s. */
  readonly failover?: Duration
  /** In bytes. Past it, messages are refused. */
  readonly maxSize?: number
  readonly user?: string
  readonly password?: string
  readonly token?: string
  /** `true`, or the paths of PEM files. */
  readonly tls?: true | {readonly ca?: string; readonly cert?: string; readonly key?: string}
}

export interface StepContext {
  readonly channel: string
  /** Absent at ingestion. */
  readonly route: string | undefined
  readonly logger: Logger
  readonly variables: {
    /** Stored with the message, as JSON. Each route gets its own copy. */
    readonly message: Map<string, unknown>
    /** These two live in the memory of one process. */
    readonly channel: Map<string, unknown>
    readonly global: Map<string, unknown>
  }
  /** Aborts when the step has run out of time. */
  readonly signal: AbortSignal
}

// biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit
type Gives<Result> = Result | void | Promise<Result | void>

/** `true` lets the message through, and `false` drops it. */
export type Filter = (message: ChannelMessage, context: StepContext) => boolean | Promise<boolean>

export interface ValidationResult {
  readonly valid: boolean
  readonly errors?: readonly string[] | undefined
}

/** Refuses a message by its result or by throwing. */
export type Validator = (message: ChannelMessage, context: StepContext) => Gives<ValidationResult>

/** Changes the message in place, gives new content, or gives `null` to drop it. */
export type Transformer = (message: ChannelMessage, context: StepContext) => Gives<Content | ChannelMessage | null>

/** A transformer that may also give a list, to make several messages of one. */
export type SplittingTransformer = (
  message: ChannelMessage,
  context: StepContext
) => Gives<Content | ChannelMessage | readonly (Content | Message)[] | null>

/** A unified processor. */
export interface Processor {
  freeze(): unknown
  run(tree: never, file?: VFile): unknown
}

/** A step of a channel. If a `StepDefinition` gave it a `SplittingTransformer`, its `transform` can still give a list. */
export type Step =
  | Filter
  | Processor
  | {readonly kind: 'filter'; readonly filter: Filter}
  /** A filter that lets an HL7 message through when it meets a condition, such as `MSH-9.1 = ORU`. */
  | {readonly kind: 'where'; readonly where: string}
  /** A filter that lets a message through when each path has one of its values. */
  | {readonly kind: 'match'; readonly values: Readonly<Record<string, string | readonly string[]>>}
  | {readonly kind: 'validator'; readonly validate: Validator}
  | ProfileStep
  | {readonly kind: 'segments'; readonly required: readonly string[]}
  /** A JSON Schema, or the path of one. */
  | {readonly kind: 'schema'; readonly schema: string | Readonly<Record<string, unknown>>}
  | {readonly kind: 'transformer'; readonly transform: Transformer}
  /** Makes a message of each occurrence of a group, as `splitMessage` of `rehl7/transform` does. */
  | ({readonly kind: 'split'; readonly by: string; readonly renumber?: boolean} & Pick<
      ProfileStep,
      'profile' | 'messageId' | 'version'
    >)
  /** Runs the mapping in a file, or one from `defineMapping`. An error among its findings makes the message invalid. */
  | ({readonly kind: 'mapping'; readonly mapping: string | Mapping} & Pick<
      ProfileStep,
      'profile' | 'messageId' | 'version'
    >)
  | {readonly kind: 'processor'; readonly processor: Processor}

/** A step as it may be written: a filter may leave out its `kind`, and a transformer may give a list. */
export type StepDefinition =
  | Exclude<Step, {kind: 'filter' | 'where' | 'transformer'}>
  | {readonly kind?: 'filter'; readonly filter: Filter}
  /** A filter that lets an HL7 message through when it meets a condition, such as `MSH-9.1 = ORU`. */
  | {readonly kind?: 'where'; readonly where: string}
  | {readonly kind: 'transformer'; readonly transform: SplittingTransformer}

/** Validates against a guide or, without one, the standard. */
export interface ProfileStep
  extends Pick<ValidateOptions, 'messageId' | 'version' | 'strict' | 'tables' | 'builtInFunctions' | 'rules'> {
  readonly kind: 'profile'
  readonly profile?: string | Profile
  /**
   * The file that `rehl7 lint --write-baseline` wrote, from the channel's folder. The kinds of finding in it refuse no
   * message.
   *
   * @example
   * ```ts
   * const step: ProfileStep = {kind: 'profile', baseline: 'known.json'}
   * ```
   */
  readonly baseline?: string
  /**
   * Your own rules and presets, or the modules that export them, from the channel's folder.
   *
   * @example
   * ```ts
   * const step: ProfileStep = {kind: 'profile', plugins: [['./rules.js#accountNumber', 'error']]}
   * ```
   */
  readonly plugins?: readonly (string | readonly [string, unknown] | NonNullable<ValidateOptions['plugins']>[number])[]
}

export interface Reading {
  /** The default is `hl7`. */
  readonly format?: Format
  readonly encoding?: string
  /** Of delimited text. By default, the one of comma, semicolon, tab and bar that the first row has. */
  readonly delimiter?: string
}

export interface Polling extends Reading {
  readonly path: string
  /** Where a file goes once it is stored. The default is `done`, inside `path`. */
  readonly done?: string
  /** Such as `.hl7`. By default all files are read but `.tmp`, `.part`, `.filepart` and hidden ones. */
  readonly extensions?: readonly string[]
  /** A file is read once it has stayed the same for this long. The default is 2 s. */
  readonly interval?: Duration
  /** Takes files that are filled up with NULs. By default such a file counts as not yet copied. */
  readonly padded?: boolean
  /** Bytes in a file. The default is 256 MiB. */
  readonly maxSize?: number
}

/** With `tls`, it is HTTPS. */
export interface HttpSource extends Listening, Reading {
  readonly kind: 'http'
  /** The default is `/`. */
  readonly path?: string
  /** Requests must carry it as `Authorization: Bearer`. */
  readonly token?: string
  /** Gives every acknowledgement the status 200, as HL7 over HTTP asks. By default a refusal has 422 or 503. */
  readonly alwaysOk?: boolean
  /** How long a request may take to arrive. The default is a minute. */
  readonly timeout?: Duration
}

export interface FolderSource extends Polling {
  readonly kind: 'folder'
}

export interface SftpSource extends Polling {
  readonly kind: 'sftp'
  readonly host: string
  readonly port?: number
  readonly username: string
  readonly password?: string
  /** Text, or the path of a file. */
  readonly privateKey?: string
  readonly passphrase?: string
  /** The server's public key, `ssh-ed25519 AAAA…`, or its fingerprint, `SHA256:…`. */
  readonly hostKey: string
}

export type Source = MllpSource | MllpDialSource | HttpSource | FolderSource | SftpSource

export interface HttpDestination {
  readonly kind: 'http'
  readonly url: string
  readonly method?: 'POST' | 'PUT'
  readonly headers?: Readonly<Record<string, string>>
  /** Sent as `Authorization: Bearer`. */
  readonly token?: string
  readonly tls?: ClientTls
  /** The default is 30 s. */
  readonly timeout?: Duration
}

/**
 * Converts each message to a FHIR R4 bundle, and posts it. For a transaction, `url` is the base address of the server.
 *
 * @example
 * ```ts
 * const ehr: FhirDestination = {kind: 'fhir', url: 'https://fhir.example.org/r4', options: {offset: 'Europe/Dublin'}}
 * ```
 */
export interface FhirDestination extends Omit<HttpDestination, 'kind' | 'method'> {
  readonly kind: 'fhir'
  /** Those of `toFhir`, or the path of a YAML file, JSON file or module with them. The default bundle is a transaction. */
  readonly options?: string | FhirOptions
}

export interface FolderDestination {
  readonly kind: 'folder'
  readonly path: string
  /** With `false`, the folder is never made. By default it is made at the first start that has this path. */
  readonly create?: boolean
  /** The default follows the format: `.hl7`, `.json`, `.csv` or `.txt`. */
  readonly extension?: string
}

/** Delivers a message. When it throws, it is tried again, unless the error is a permanent `DeliveryError`. */
export type Deliver = (message: ChannelMessage, context: StepContext) => unknown

export type Destination =
  | MllpDestination
  | HttpDestination
  | FhirDestination
  | FolderDestination
  | Deliver
  | {readonly kind: 'function'; readonly deliver: Deliver}
