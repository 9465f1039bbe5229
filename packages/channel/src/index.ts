export type {ChannelBuilder, RouteBuilder} from './builder.js'
export {channel, defineChannel} from './builder.js'
export {ChannelError} from './channel-error.js'
export {DeliveryError} from './delivery-error.js'
export type {Duration} from './duration.js'
export type {AuditRecord, History, HistoryQuery, HistoryRecord} from './history/records.js'
export type {LoadOptions} from './load-channel.js'
export {loadChannel} from './load-channel.js'
export type {LogFunction, Logger, LogLevel} from './logger.js'
export type {ChannelMessage, Content, Format, Json} from './message.js'
export type {MllpDestination, MllpDialSource, MllpSource} from './mllp-model.js'
export type {
  Channel,
  ChannelDefinition,
  Deliver,
  Destination,
  FhirDestination,
  Filter,
  FolderDestination,
  FolderSource,
  HttpDestination,
  HttpSource,
  NatsSettings,
  Processor,
  ProfileStep,
  Route,
  SftpSource,
  Source,
  SplittingTransformer,
  SqliteSettings,
  Step,
  StepContext,
  StepDefinition,
  Transformer,
  ValidationResult,
  Validator
} from './model.js'
export type {ClientTls, ServerTls} from './network-model.js'
export {openQueue} from './open-queue.js'
export type {
  DeadLetter,
  Entry,
  Queue,
  QueueContext,
  QueueOpener,
  RouteMarks,
  RouteState,
  Verdict,
  Worker
} from './queue.js'
export type {Address, Engine, ServeOptions} from './serve.js'
export {serve} from './serve.js'
