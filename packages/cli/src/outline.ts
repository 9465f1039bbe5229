// An annotated tree as indented text.
import type {Component, Field, FieldRepetition, MessageContent, Root, RootContent, Subcomponent} from '@rehl7/ast'
import {paint, printable} from './output.js'

export interface OutlineOptions {
  readonly colours: boolean
  readonly full: boolean
}

type Value = FieldRepetition | Component | Subcomponent

const valueColumn = 58
const longest = 200

export function outline(tree: Root, {colours, full}: OutlineOptions): string {
  const lines: string[] = []
  const heading = (depth: number, id: string, name?: string): void => {
    lines.push(
      `${'  '.repeat(depth)}${paint(colours, 'bold', id)}${name ? ` ${paint(colours, 'dim', printable(name))}` : ''}`
    )
  }

  const value = (node: Value, depth: number, id: string, name = ''): void => {
    const leaves = leavesOf(node)
    if (leaves.length === 0) return
    const label = `${'  '.repeat(depth)}${paint(colours, 'cyan', id)} ${printable(name)}`
    const padding = ' '.repeat(Math.max(2, valueColumn - depth * 2 - id.length - 1 - name.length))
    const only = leaves.length === 1 && leaves[0] === firstLeaf(node) ? leaves[0] : undefined
    const display = (only ? meaningOf(node) : node.data?.code?.display) ?? ''
    const meaning = display && paint(colours, 'dim', `(${printable(display)})`)
    if (only) {
      const text =
        full || only.value.length <= longest
          ? only.value
          : `${only.value.slice(0, longest)}… (${only.value.length} characters)`
      const shown =
        text === '""'
          ? '"" (null)'
          : text
              .split(/\r\n?|\n/)
              .map(printable)
              .join(`\n${' '.repeat(valueColumn)}`)
      lines.push(`${label}${padding}${shown} ${meaning}`.trimEnd())
      return
    }
    lines.push(`${label}${padding}${meaning}`.trimEnd())
    if (node.type === 'subcomponent') return
    for (const [index, child] of node.children.entries())
      value(child, depth + 1, `${id}.${index + 1}`, child.data?.name)
  }

  const field = ({children, data}: Field, depth: number, id: string): void => {
    for (const [index, repetition] of children.entries())
      value(repetition, depth, children.length > 1 ? `${id}[${index + 1}]` : id, data?.name)
  }

  const block = (node: RootContent | MessageContent, depth: number): void => {
    if (node.type === 'stray-line') {
      heading(depth, '?', `not a segment: ${full ? node.value : node.value.slice(0, longest)}`)
    } else if (node.type === 'segment') {
      heading(depth, node.name, node.data?.name)
      for (const [index, child] of node.children.entries()) field(child, depth + 1, `${node.name}-${index + 1}`)
    } else {
      if (node.type === 'group') heading(depth, node.name)
      else
        heading(
          depth,
          node.data?.structure ?? 'Message',
          [node.data?.name, node.data?.profile].filter(Boolean).join(', ')
        )
      for (const child of node.children) block(child, depth + 1)
    }
  }

  for (const node of tree.children) block(node, 0)
  return lines.map((line) => `${line}\n`).join('')
}

function leavesOf(node: Value): Subcomponent[] {
  return node.type === 'subcomponent' ? (node.value === '' ? [] : [node]) : node.children.flatMap(leavesOf)
}

function firstLeaf(node: Value | undefined): Subcomponent | undefined {
  return !node || node.type === 'subcomponent' ? node : firstLeaf(node.children[0])
}

function meaningOf(node: Value | undefined): string | undefined {
  return node?.data?.code?.display ?? (node && node.type !== 'subcomponent' ? meaningOf(node.children[0]) : undefined)
}
