import type {Root} from '@rehl7/ast'
import {rehl7Parse} from '@rehl7/parse'
import {rehl7Stringify} from '@rehl7/stringify'
import {type Processor, unified} from 'unified'

/** Parses and writes HL7 v2. Call it to get a processor that takes plugins. */
export const rehl7: Processor<Root, undefined, undefined, Root, string> = unified()
  .use(rehl7Parse)
  .use(rehl7Stringify)
  .freeze()
