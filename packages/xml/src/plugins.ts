import type {Root} from '@rehl7/ast'
import type {ReadOptions} from '@rehl7/interchange'
import type {Plugin} from 'unified'
import {parseXml} from './reader.js'
import {stringifyXml, type XmlOptions} from './writer.js'

/** Parses v2.xml. A file's bytes are decoded by their own declaration, not as UTF-8. */
export const rehl7XmlParse: Plugin<[ReadOptions?], string, Root> = function (options) {
  this.parser = (document, file) => parseXml(typeof file.value === 'object' ? file.value : document, options)
}

/** Writes the tree as v2.xml. */
export const rehl7XmlStringify: Plugin<[XmlOptions?], Root, string> = function (options) {
  this.compiler = (tree) => stringifyXml(tree as Root, options)
}
