import {Message} from 'node-hl7-client'

export function route(text) {
  const message = new Message({text})
  return [message.get('MSH.9.1').toString(), message.get('MSH.10').toString(), message.get('PID.3.1').toString()]
}

export function edit(text) {
  const message = new Message({text})
  message.set('PID.5.1', 'Tessaly')
  return message.toString()
}
