import {natsQueue} from '@rehl7/channel-nats'
import {folderWith} from './command.js'
import {natsServers} from './nats.js'

/** The settings of a channel for each kind of queue. */
export const storages = {
  sqlite: async () => ({directory: folderWith()}),
  async nats(context) {
    const {servers} = await natsServers(context, 1)
    return {directory: folderWith(), queue: natsQueue({servers, replicas: 1, partitions: 1})}
  }
}
