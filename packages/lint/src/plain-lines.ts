// What built-in rules ask of a message's lines, answered without opening it when they are plain.
import type {PlainLines} from '@rehl7/ast/internal'
import type {Position} from 'unist'
import type {PartContext} from './rule.js'

export function plainLinesOf(context: Pick<PartContext, 'names'>): PlainLines | undefined {
  const {plain} = context as {readonly plain?: PlainLines | undefined}
  // A context that was made from another may have other segments.
  return plain?.names === context.names ? plain : undefined
}

export function positionOfSegment(context: PartContext, index: number): Position | undefined {
  const plain = plainLinesOf(context)
  return plain ? plain.position(index) : context.segments[index]?.position
}
