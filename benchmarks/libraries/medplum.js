import {Hl7Message} from '@medplum/core'

export function route(text) {
  const message = Hl7Message.parse(text)
  const {header} = message
  return [header.getComponent(9, 1), header.getComponent(10, 1), message.getSegment('PID').getComponent(3, 1)]
}

export function leaves(text) {
  let total = 0
  for (const segment of Hl7Message.parse(text).segments) {
    const {fields} = segment
    for (let index = segment.name === 'MSH' ? 2 : 1; index < fields.length; index++) {
      for (const repetition of fields[index].components) {
        for (const component of repetition) {
          if (!component.includes('&')) total += component.length
          else for (const value of component.split('&')) total += value.length
        }
      }
    }
  }
  return total
}

export function edit(text) {
  const message = Hl7Message.parse(text)
  message.getSegment('PID').setComponent(5, 1, 'Tessaly')
  return message.toString()
}
