import {ValueError} from './value-error.js'

/** An NM. It keeps its digits, since `5.0` says more about a measurement than `5`. */
export class Decimal {
  /** As written. */
  readonly text: string
  /** The nearest JavaScript number. */
  readonly value: number

  constructor(value: string | number | bigint) {
    const text = typeof value === 'number' ? withoutExponent(value) : typeof value === 'bigint' ? String(value) : value
    if (typeof text !== 'string' || !/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text) || !Number.isFinite(Number(text))) {
      throw new ValueError(value, 'a number such as `-12.5`')
    }
    this.text = text
    this.value = Number(text)
    Object.freeze(this)
  }

  valueOf(): number {
    return this.value
  }

  toString(): string {
    return this.text
  }

  toJSON(): string {
    return this.text
  }
}

function withoutExponent(number: number): string {
  const [, sign, first, rest = '', exponent] = /^(-?)(\d)(?:\.(\d+))?e([+-]\d+)$/.exec(String(number)) ?? []
  if (exponent === undefined) return String(number)
  const shift = Number(exponent)
  return shift < 0 ? `${sign}0.${'0'.repeat(-shift - 1)}${first}${rest}` : `${sign}${first}${rest.padEnd(shift, '0')}`
}
