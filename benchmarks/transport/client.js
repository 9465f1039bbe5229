// The one client of all servers. It uses no HL7 library, and waits for each acknowledgement as a real sender does.
import {once} from 'node:events'
import {connect} from 'node:net'

const results = Array.from(
  {length: 10},
  (_, index) =>
    `OBX|${index + 1}|NM|${2800 + index}-3^Analyte ${index}^LN||4.${index}|mmol/L^^UCUM|3.5-5.2|N|||F|||20260301101500\r`
).join('')

/** A result with ten OBX, for one of a thousand patients. */
export function message(number) {
  return (
    `MSH|^~\\&|LAB|NORTH|EMR|NORTH|20260301101500||ORU^R01^ORU_R01|${number}|P|2.5.1\r` +
    `PID|1||P${number % 1000}^^^NORTH^MR||Quill^Ada||19840212|F\r` +
    `OBR|1||F${number}|24326-1^Electrolytes^LN|||20260301090000\r${results}`
  )
}

/** Sends the messages from `first` up to `end`, and checks that each gets its own AA. */
export async function load(port, connections, first, end) {
  let next = first
  const sender = async () => {
    const socket = connect({host: '127.0.0.1', port, noDelay: true}).setEncoding('latin1')
    let [held, number] = ['', 0]
    const send = () => {
      number = next++
      if (number < end) socket.write(`\v${message(number)}\x1c\r`, 'latin1')
      else socket.destroy()
    }
    socket.setTimeout(30_000, () => socket.destroy(new Error(`No answer to message ${number}`)))
    socket.on('connect', send).on('data', (chunk) => {
      held += chunk
      if (!held.endsWith('\x1c\r')) return
      if (/MSA\|AA\|(\d+)/.exec(held)?.[1] !== String(number))
        socket.destroy(new Error(`Unexpected answer ${JSON.stringify(held)}`))
      else send()
      held = ''
    })
    await once(socket, 'close')
    if (number < end) throw new Error('The server hung up')
  }
  await Promise.all(Array.from({length: connections}, sender))
}
