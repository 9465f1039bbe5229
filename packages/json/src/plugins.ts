import type {Root} from '@rehl7/ast'
import type {Plugin} from 'unified'
import {type JsonReadOptions, parseJson} from './reader.js'
import {type JsonOptions, stringifyJson} from './writer.js'

/** Parses either form of JSON. */
export const rehl7JsonParse: Plugin<[JsonReadOptions?], string, Root> = function (options) {
  this.parser = (document, file) => parseJson(typeof file.value === 'object' ? file.value : document, options)
}

/** Writes the tree as JSON. */
export const rehl7JsonStringify: Plugin<[JsonOptions?], Root, string> = function (options) {
  this.compiler = (tree) => stringifyJson(tree as Root, options)
}
