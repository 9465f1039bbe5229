import type {Root} from '@rehl7/ast'
import type {Plugin} from 'unified'
import type {StringifyOptions} from './options.js'
import {stringify} from './stringify.js'
import {type BytesOptions, toBytes} from './to-bytes.js'

/** Writes the tree as text. */
export const rehl7Stringify: Plugin<[StringifyOptions?], Root, string> = function (options) {
  this.compiler = (tree) => stringify(tree as Root, options)
}

/** Writes the tree as bytes, each message in its own character set. */
export const rehl7ToBytes: Plugin<[BytesOptions?], Root, Uint8Array> = function (options) {
  this.compiler = (tree) => toBytes(tree as Root, options)
}
