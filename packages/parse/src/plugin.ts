import type {Root} from '@rehl7/ast'
import type {Plugin} from 'unified'
import {parse} from './parse.js'
import type {ParseOptions} from './splitter.js'

/** Parses HL7 v2. A file's bytes are decoded by their own character set, not as UTF-8. */
export const rehl7Parse: Plugin<[ParseOptions?], string, Root> = function (options) {
  this.parser = (document, file) => parse(typeof file.value === 'object' ? file.value : document, options)
}
