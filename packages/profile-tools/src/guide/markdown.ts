import {anchorsIn, type Block, type Inline, type Line, oneLine} from './blocks.js'

// An underscore inside a word, as in `ADT_A01`, is no emphasis.
const escapeText = (text: string): string =>
  oneLine(text).replace(/[\\`*[\]<>|&~$!]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, '\\$&')

/** At the start of a line, these would begin a heading, a list or a rule. */
const escapeStart = (text: string): string =>
  text
    .trim()
    .replace(/^[-+=#:]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2')

export function toMarkdown(blocks: readonly Block[]): string {
  const anchors = anchorsIn(blocks)
  const inline = (part: Inline): string => {
    if (typeof part === 'string') return escapeText(part)
    if ('signs' in part) return part.signs.replace(/[<|]/g, '\\$&')
    return anchors.has(part.to) ? `[${escapeText(part.text)}](#${part.to})` : escapeText(part.text)
  }
  const line = (text: Line): string => [text].flat().map(inline).join('')
  const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`
  const write = (block: Block): string => {
    switch (block.kind) {
      case 'heading':
        return `${'#'.repeat(block.level)} ${block.anchor ? `<a id="${block.anchor}"></a>` : ''}${escapeText(block.text).replace(/#(?=\s*$)/, '\\#')}`
      case 'list':
        return block.items.map((item) => `- ${escapeStart(line(item))}`).join('\n')
      case 'table': {
        const rows = [
          block.head.map(escapeText),
          block.head.map(() => '---'),
          ...block.rows.map((cells) => cells.map(line))
        ]
        return `${block.caption ? `**${escapeText(block.caption).trim()}**\n\n` : ''}${rows.map(row).join('\n')}`
      }
      default:
        return escapeStart(line(block.text))
    }
  }
  return `${blocks.map(write).join('\n\n')}\n`
}
