import {channelOf, stepOf} from './definition.js'
import type {
  Channel,
  ChannelDefinition,
  Destination,
  Filter,
  Route,
  Source,
  SplittingTransformer,
  Step,
  StepDefinition,
  Validator
} from './model.js'

/**
 * Gives a channel that is written as an object its type. The settings are checked later, by `serve` or `loadChannel`.
 *
 * @returns The channel, with an empty list of `routes` when you give none, and with the `kind` of each filter.
 * @example
 * ```ts
 * defineChannel({name: 'results', source: {kind: 'mllp', port: 2575}}).routes // []
 * ```
 */
export function defineChannel(channel: ChannelDefinition): Channel {
  return channelOf(channel)
}

/**
 * Starts a channel that is written as a chain of calls. Each call gives a new builder, which `serve` takes as it is.
 *
 * @param source Where the messages come from.
 * @example
 * ```ts
 * const results = channel('results', {kind: 'mllp', port: 2575})
 *   .use({kind: 'profile'})
 *   .route('archive', (route) => route.to({kind: 'folder', path: 'archive'}))
 * results.build().routes[0]?.name // 'archive'
 * ```
 */
export function channel(name: string, source: Source): ChannelBuilder {
  return new ChannelBuilder({name, source, routes: []})
}

/** Each call gives a new builder, so a common start can be shared. */
abstract class Steps<Self> {
  /** Adds any step, such as a unified processor or `{kind: 'profile'}`. */
  abstract use(step: StepDefinition): Self

  /** Adds a step whose function lets a message through with `true`, or drops it with `false`. */
  filter(filter: Filter): Self {
    return this.use({kind: 'filter', filter})
  }

  /** Adds a step that checks a message with your function. */
  validate(validate: Validator): Self {
    return this.use({kind: 'validator', validate})
  }

  /** Adds a step that changes a message with your function. */
  transform(transform: SplittingTransformer): Self {
    return this.use({kind: 'transformer', transform})
  }
}

export class ChannelBuilder extends Steps<ChannelBuilder> {
  constructor(private readonly channel: Channel) {
    super()
  }

  /** Adds a step that runs for each message before it is stored and acknowledged. */
  use(step: StepDefinition): ChannelBuilder {
    return new ChannelBuilder({...this.channel, ingestion: [...(this.channel.ingestion ?? []), stepOf(step)]})
  }

  /** Adds a route. `define` adds the route's own steps, and ends with `to`, which names its destination. */
  route(name: string, define: (route: RouteBuilder) => Route): ChannelBuilder {
    return new ChannelBuilder({...this.channel, routes: [...this.channel.routes, define(new RouteBuilder(name, []))]})
  }

  /** Sets the other keys of the channel, such as its `queue`. */
  settings(settings: Omit<Channel, 'name' | 'source' | 'ingestion' | 'routes'>): ChannelBuilder {
    return new ChannelBuilder({...this.channel, ...settings})
  }

  /** Gives the channel as plain settings, which have not been checked yet. */
  build(): Channel {
    return this.channel
  }
}

export class RouteBuilder extends Steps<RouteBuilder> {
  constructor(
    private readonly name: string,
    private readonly steps: readonly Step[]
  ) {
    super()
  }

  /** Adds a step that runs for this route alone. */
  use(step: StepDefinition): RouteBuilder {
    return new RouteBuilder(this.name, [...this.steps, stepOf(step)])
  }

  /** Ends the route at a destination, optionally with its `retry` and `concurrency` settings. */
  to(destination: Destination, options?: Pick<Route, 'retry' | 'concurrency'>): Route {
    return {name: this.name, steps: this.steps, destination, ...options}
  }
}

/** By its shape, since a user's TypeScript file may have loaded a copy of this package of its own. */
export function built(channel: ChannelDefinition | ChannelBuilder): Channel {
  const isBuilder = typeof Object(channel).build === 'function'
  return channelOf(isBuilder ? (channel as ChannelBuilder).build() : (channel as ChannelDefinition))
}
