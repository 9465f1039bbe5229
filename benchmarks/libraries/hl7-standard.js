import Message from 'hl7-standard'

function parse(text) {
  const message = new Message(text, {lineEndings: '\r'})
  message.transform()
  return message
}

export function route(text) {
  const message = parse(text)
  return [message.get('MSH.9.1'), message.get('MSH.10'), message.get('PID.3.1')]
}

export function edit(text) {
  const message = parse(text)
  message.set('PID.5.1', 'Tessaly')
  return message.build()
}
