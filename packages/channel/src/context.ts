import type {Logger} from './logger.js'
import type {StepContext} from './model.js'
import type {Entry} from './queue.js'
import type {Runtime} from './runtime.js'

export class StepTimeout extends Error {
  override readonly name = 'StepTimeout'
}

/** The context of one message. Its logger and signal are made when asked for, since most steps use neither. */
export class Context implements StepContext {
  readonly channel: string
  readonly variables: StepContext['variables']
  readonly #runtime: Runtime
  readonly #id: string
  #controller: AbortController | undefined

  constructor(
    runtime: Runtime,
    readonly route: string | undefined,
    entry: Entry
  ) {
    this.#runtime = runtime
    this.#id = entry.id
    this.channel = runtime.channel.name
    this.variables = {message: new Map(entry.variables), channel: runtime.variables, global: runtime.globals}
  }

  get logger(): Logger {
    return this.#runtime.logger.child({route: this.route, id: this.#id})
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    return this.#controller.signal
  }

  /** The result of a user's function, or a `StepTimeout` when its promise takes too long. */
  inTime<Result>(result: Result | PromiseLike<Result>): Result | Promise<Result> {
    if (typeof Object(result).then !== 'function') return result as Result
    const {stepTimeout} = this.#runtime
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const error = new StepTimeout(`A step did not finish in ${stepTimeout} ms`)
        reject(error)
        this.#controller ??= new AbortController()
        this.#controller.abort(error)
      }, stepTimeout)
      Promise.resolve(result)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer))
    })
  }
}
