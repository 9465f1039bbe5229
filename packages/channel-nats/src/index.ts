export type {NatsSettings} from '@rehl7/channel'
export {natsQueue} from './queue.js'
