// How a child's results name a parent result that came in another message. The parent's id rests on its OBR-4, which
// the child does not repeat, so the two meet in an identifier that is computed from what both have.
import type {Identifier, Reference} from 'fhir/r4.js'
import {commonField} from './common-order.js'
import {joinKey, uuidOf} from './ids.js'
import {codesOf, numberKey, numberValueOf, patientKey} from './result-keys.js'
import {present, type Source, type Value} from './source.js'
import {uriSystem} from './systems.js'

function identifierOf(order: Source, filler: Value, code: string | undefined, subId: Value): Identifier | undefined {
  const number = subId.isEmpty ? undefined : numberKey(filler)
  if (!number) return undefined
  const parts = [1, 2, 3, 4].map((position) => subId.at(position).peek())
  const name = joinKey(['parent', patientKey(order), number, code, ...parts])
  return {system: uriSystem, value: `urn:uuid:${uuidOf(name)}`}
}

/** What names a coded value: each of its codes, or else its text. */
function namesOf(code: Value): (string | undefined)[] {
  return [...new Set([code.peek() ?? code.at(2).peek(), ...present(code.at(4).peek(), code.at(10).peek())])]
}

/** An isolate is a code or a text with a sub-id. A child may name it by any code of OBX-3. */
export function isolateIdentifiersOf(obx: Source, order: Source): Identifier[] {
  if (obx.field(4).isEmpty || !/^(?:CE|CNE|CWE|ST|TX)$/.test(obx.field(2).peek() ?? '')) return []
  return namesOf(obx.field(3)).flatMap((code) => identifierOf(order, numberValueOf(order, 3), code, obx.field(4)) ?? [])
}

/** Whether OBR-26 and an OBX have the same sub-id, and one of them has all the codes of the other. */
export function answersTo(obx: Source, child: Source): boolean {
  const named = child.field(26)
  if (obx.field(4).peek() !== named.at(2).peek()) return false
  const [said, has] = [codesOf(named.at(1)), codesOf(obx.field(3))]
  const within = (some: typeof said, all: typeof said): boolean =>
    some.length > 0 &&
    some.every(([code, system]) => all.some(([other, of]) => other === code && (of === system || !of || !system)))
  return within(said, has) || within(has, said)
}

/** The result that OBR-26 names, when the message does not hold it. */
export function absentParentOf(child: Source): Reference {
  const named = child.field(26)
  const [code, subId] = [named.at(1), named.at(2)]
  const order = child.field(29).isEmpty ? commonField(child, 8) : child.field(29)
  const identifier = identifierOf(child, order.at(2), namesOf(code)[0], subId)
  const display = named.at(3).as('ST') ?? present(code.at(2).peek() ?? code.peek(), subId.peek()).join(' ')
  const reason = `Missing the one parent result that \`OBR-26\` names, so \`derivedFrom\` has only its ${identifier ? 'identifier and text' : 'text'}`
  child.context.findings.add('fhir-missing', reason, named)
  return {type: 'Observation', identifier, display}
}
