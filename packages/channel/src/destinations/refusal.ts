import {DeliveryError} from '../delivery-error.js'

export function isRefusal(code: string | undefined): boolean {
  return /^[AC][ER]$/.test(code ?? '')
}

/** AE and CR blame the message. AR and CE are also what a receiver says when it is out of order. */
export function refusalFor(code: string | undefined, reasons: readonly string[]): DeliveryError {
  return new DeliveryError(`The receiver answered ${code}`, {permanent: code === 'AE' || code === 'CR', reasons})
}
