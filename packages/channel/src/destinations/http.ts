import http, {validateHeaderName, validateHeaderValue} from 'node:http'
import https from 'node:https'
import {decodeFile} from '@rehl7/syntax'
import {messagesOf, parse, stringify} from 'rehl7'
import {messageOf} from '../channel-error.js'
import {DeliveryError} from '../delivery-error.js'
import {milliseconds} from '../duration.js'
import type {Parcel} from '../message.js'
import type {HttpDestination} from '../model.js'
import type {Runtime} from '../runtime.js'
import {clientTls} from '../tls.js'
import {type Outlet, written} from './destination.js'
import {refusalFor, refusalIn} from './refusal.js'

const types = {hl7: 'x-application/hl7-v2+er7', json: 'application/json', delimited: 'text/csv', text: 'text/plain'}
// These blame the message. A 401 or a 404 is mended at one end or the other, and the messages should wait for that.
const permanent = new Set([400, 409, 413, 415, 422])
const maxAnswer = 65_536

/** Redirects are not followed, so a message goes only to the address in the channel. */
export function openHttp(destination: HttpDestination, {directory}: Runtime): Outlet {
  const {method = 'POST', token, tls} = destination
  const url = new URL(destination.url)
  const timeout = milliseconds(destination.timeout ?? '30s')
  const secure = url.protocol === 'https:'
  if (tls && !secure) throw new Error('Unexpected `tls` with an http address, expected https')
  const own = {...destination.headers, ...(token && {authorization: `Bearer ${token}`})}
  for (const [name, value] of Object.entries(own)) {
    validateHeaderName(name)
    validateHeaderValue(name, value)
  }
  const transport = secure ? https : http
  // Idle connections go before most servers close them, which would fail the next request.
  const agent = new transport.Agent({keepAlive: true, timeout: 4000, ...(tls && clientTls(tls, directory))})

  const post = (parcel: Parcel, body: Buffer): Promise<{status: number; text: string}> =>
    new Promise((resolve, reject) => {
      const headers = {'content-type': `${types[parcel.format]}; charset=utf-8`, 'idempotency-key': parcel.id, ...own}
      const request = transport.request(url, {method, agent, headers}, (response) => {
        const chunks: Buffer[] = []
        let size = 0
        response.on('data', (chunk: Buffer) => {
          if (size < maxAnswer) chunks.push(chunk)
          size += chunk.length
        })
        response.on('error', reject)
        response.on('end', () => resolve({status: response.statusCode ?? 0, text: decodeFile(Buffer.concat(chunks))}))
      })
      const timer = setTimeout(() => request.destroy(new Error(`no answer in ${timeout} ms`)), timeout)
      request.on('error', reject).on('close', () => clearTimeout(timer))
      request.end(body)
    })

  return {
    async deliver(parcel) {
      const body = written(() => Buffer.from(textOf(parcel)))
      const {status, text} = await post(parcel, body).catch((cause) => {
        throw new DeliveryError(`Cannot reach ${url.host}: ${messageOf(cause)}`, {cause})
      })
      const reasons = text.split(/[\r\n]+/).filter(Boolean)
      if (status < 200 || status > 299) {
        throw new DeliveryError(`The receiver answered ${status}`, {permanent: permanent.has(status), reasons})
      }
      // HL7 over HTTP answers 200 with a negative acknowledgement too.
      const refusal = /^\s*(MSH|[FB]HS)\W/.test(text) && messagesOf(parse(text)).find(refusalIn)
      if (refusal) throw refusalFor(refusal, reasons.slice(1))
    },
    close: () => agent.destroy()
  }
}

function textOf(parcel: Parcel): string {
  const {format, body} = parcel.read()
  if (format !== 'hl7') return parcel.text
  if (body.children[0]?.decoding?.lossy) throw new Error('Unexpected bytes that are not of its character set')
  return stringify(body, {normalize: true})
}
