import {destination, pino, stdTimeFunctions} from 'pino'

export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'silent'

export interface LogFunction {
  (fields: object, message?: string): void
  (message: string): void
}

/** A pino logger is one. */
export interface Logger {
  readonly debug: LogFunction
  readonly info: LogFunction
  readonly warn: LogFunction
  readonly error: LogFunction
  child(fields: Record<string, unknown>): Logger
}

/** One JSON object a line, on standard error. */
export function createLogger(level: LogLevel): Logger {
  // Logs are often on the disk that has just filled up, and losing them must not stop the channel.
  const stream = destination({fd: 2, sync: true, maxLength: 1 << 20}).on('error', () => undefined)
  return pino(
    {level, base: null, timestamp: stdTimeFunctions.isoTime, formatters: {level: (level) => ({level})}},
    stream
  )
}

/** What may be logged of an error from a user's code, whose message could quote a patient's data. */
export function kindOf(error: unknown): string {
  const {code, name} = Object(error)
  return [code, name].find((word) => typeof word === 'string' && /^[A-Za-z][A-Za-z_]{0,40}$/.test(word)) ?? 'Error'
}
