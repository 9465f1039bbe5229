// One document: what it says of itself, and the lines in it.
import type {StrayLine} from '@rehl7/ast'
import type {SegmentDraft} from '@rehl7/interchange/internal'
import type {Json, JsonText} from './json-syntax.js'
import {type Layout, readLayout} from './layout.js'
import {checkKeys} from './leaf.js'
import {vocabularyOf} from './names.js'
import {readPositional} from './positional.js'
import {readNamed} from './read-named.js'

export const formats = {positional: 'rehl7-positional', named: 'rehl7-named'} as const
export const formatVersion = 1

const common = ['$schema', 'format', 'formatVersion']

export interface Document {
  readonly lines: (SegmentDraft | StrayLine)[]
  readonly layout?: Layout | undefined
}

export function readDocument(text: JsonText, keepLayout: boolean): Document {
  const json = text.next()
  const members = json.kind === 'object' ? json.members : new Map<string, Json>()
  const string = (key: string): string | undefined => {
    const value = members.get(key)
    return value && (value.kind === 'string' ? value.text : text.unexpected(value, `a string for \`${key}\``))
  }
  const missing = (key: string): never => text.fail(`Missing \`${key}\``, json.start)

  const format = string('format')
  if (format !== formats.positional && format !== formats.named) {
    const expected = `\`"format": "${formats.positional}"\` or \`"${formats.named}"\``
    text.fail(
      `Unexpected JSON that is no HL7 v2 message, expected ${expected}`,
      members.get('format')?.start ?? json.start
    )
  }
  const version = members.get('formatVersion') ?? missing('formatVersion')
  if (version.kind !== 'number' || Number(version.text) !== formatVersion) {
    text.unexpected(version, `\`formatVersion\` ${formatVersion}; a newer rehl7 may have written this`)
  }

  if (format === formats.positional) {
    checkKeys(members, [...common, 'segments', 'layout'], text)
    const layout = keepLayout ? members.get('layout') : undefined
    const lines = readPositional(members.get('segments') ?? missing('segments'), text, keepLayout)
    return {lines, layout: layout && readLayout(layout, text)}
  }
  const content = members.has('envelope') && !members.has('message') ? 'envelope' : 'message'
  checkKeys(members, [...common, 'version', 'structure', content], text)
  const vocabulary = vocabularyOf(string('version') ?? missing('version'), string('structure'))
  return {lines: readNamed(members.get(content) ?? missing(content), text, vocabulary)}
}
