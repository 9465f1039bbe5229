// A general validator would compile code at start-up, and could not say which alternative the author meant.
import {type KeyPath, listed} from './key-path.js'
import type {Schema} from './schema.js'

const words = {
  object: 'keys with values',
  array: 'a list',
  string: 'a text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  null: 'nothing',
  function: 'a function'
}

export function checkShape(value: unknown, schema: Schema, at: KeyPath): void {
  const options = schema.anyOf ?? [schema]
  const fitting = options.find(({type}) => hasType(value, type))
  if (!fitting || !isAllowed(value, fitting)) {
    const expected = (fitting ? [fitting] : options).map(expectation).join(', or ')
    throw at.error(`Unexpected ${describe(value)}, expected ${expected}`)
  }
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) checkShape(item, fitting.items as Schema, at.to(index))
  } else if (fitting.type === 'object') {
    checkKeys(value as Record<string, unknown>, fitting, at)
  }
}

function checkKeys(value: Record<string, unknown>, schema: Schema, at: KeyPath): void {
  const {properties = {}, required = [], additionalProperties, propertyNames} = schema
  for (const key of Object.keys(value)) {
    const known = Object.hasOwn(properties, key)
    const inner = known ? properties[key] : additionalProperties
    if (inner === false)
      throw at.to(key).error(`Unexpected key \`${key}\`, expected one of ${listed(Object.keys(properties))}`)
    if (propertyNames) checkShape(key, propertyNames, at.to(key))
    if (inner && !(known && value[key] === undefined)) checkShape(value[key], inner, at.to(key))
  }
  const missing = required.find((key) => value[key] === undefined)
  if (missing) throw at.error(`Missing key \`${missing}\``)
}

function hasType(value: unknown, type: Schema['type']): boolean {
  if (type === 'integer') return Number.isInteger(value)
  if (type === 'number') return Number.isFinite(value)
  return type === (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value)
}

function isAllowed(value: unknown, schema: Schema): boolean {
  const {pattern, minimum = -Infinity, maximum = Infinity, minItems = 0, maxItems = Infinity} = schema
  if (schema.enum) return schema.enum.includes(value)
  if (typeof value === 'string') return !pattern || new RegExp(pattern).test(value)
  if (typeof value === 'number') return value >= minimum && value <= maximum
  return !Array.isArray(value) || (value.length >= minItems && value.length <= maxItems)
}

function expectation(schema: Schema): string {
  const {type = 'object', title, minimum, maximum, minItems, maxItems} = schema
  if (schema.enum) return schema.enum.map((value) => `\`${value}\``).join(' or ')
  if (minimum !== undefined) return `${words[type]} from ${minimum}${maximum ? ` to ${maximum}` : ''}`
  return title ?? (maxItems ? 'a range in brackets' : minItems ? 'a list that is not empty' : words[type])
}

function describe(value: unknown): string {
  if (value === null || value === undefined || value === '') return 'empty value'
  if (Array.isArray(value)) return value.length === 0 ? 'empty list' : 'list'
  return typeof value === 'object' ? 'keys' : typeof value === 'function' ? 'function' : `\`${String(value)}\``
}
