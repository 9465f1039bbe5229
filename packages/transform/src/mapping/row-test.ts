import type {Message, Segment} from '@rehl7/ast'
import type {DefinitionOptions} from '@rehl7/group'
import {type Uncompared, uncomparedIn} from '../condition/uncompared.js'
import {every, holds} from '../condition/verdict.js'
import {nodeSpots, targetOf} from '../spots.js'
import {Scene} from './scene.js'
import {When} from './when.js'

/** Judges each segment or group of a name as the `when` of a step does. A group is known by its first segment. */
export function compileRowTest(
  conditions: readonly string[],
  name: string,
  definitions: DefinitionOptions
): (message: Message) => {passing: ReadonlySet<Segment>; uncompared: Uncompared | undefined} {
  const whens = conditions.map((text) => new When(text, definitions))
  const target = targetOf(name, definitions)
  return (message) => {
    const scene = new Scene(message, definitions, [])
    const spots = nodeSpots(message, target, definitions)
    const verdicts = spots.map((spot) => every(whens, (when) => when.judgeAt(scene, [spot, target])))
    const passing = spots.filter((_, index) => holds(verdicts[index] ?? false))
    return {passing: new Set(passing.map(({segment}) => segment)), uncompared: uncomparedIn(message, verdicts)}
  }
}
