import MarkdownIt from 'markdown-it'
import {anchorsIn, type Block, type Inline, type Line, oneLine} from './blocks.js'

const {escapeHtml} = new MarkdownIt('zero').utils
const escapeText = (text: string): string => escapeHtml(oneLine(text))

// Normative tables have a double border and user-defined ones a single border, as in HL7's own chapters.
const style = `
body { font: 15px/1.45 Georgia, "Times New Roman", serif; color: #111; background: #fff; max-width: 56em; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
h1, h2, h3, h4, table { font-family: Arial, Helvetica, sans-serif }
h1, h2, h3, h4, caption { break-after: avoid }
h1 { border-bottom: 6px solid; padding-bottom: .3em }
h2 { border-bottom: 1px solid; margin-top: 2em }
h3 { margin-top: 2em }
h4 { margin: 1.3em 0 .2em; white-space: pre-wrap }
p { margin: .4em 0 }
a { color: #0b4f9e; text-decoration: none }
a:hover, a:focus { text-decoration: underline }
:target { background: #fff3bf }
ul { columns: 17em; list-style: none; padding: 0; font-size: .9em }
li { break-inside: avoid; padding-left: 1em; text-indent: -1em }
.components { font: .78em/1.4 "Courier New", monospace }
.scroll { overflow-x: auto; margin: 1em 0 }
table { border-collapse: collapse; width: 100%; font-size: .82em }
caption { font-weight: bold; padding: .4em }
th, td { border: 1px solid #777; padding: .2em .5em; text-align: left; vertical-align: top }
th { background: #e6e6e6; print-color-adjust: exact }
tr { break-inside: avoid }
.attributes, .hl7 { border: 3px double #111 }
.user { border: 2px solid #111 }
.hl7, .user { width: auto; min-width: 60%; margin: 0 auto }
.attributes :is(th, td):not(:last-child) { text-align: center }
.message td { border-width: 0; border-bottom: 1px solid #ddd }
.message td:first-child { font-family: "Courier New", monospace; white-space: nowrap }
.message th:first-child, .other td:last-child, .hl7 td:last-child, .user td:last-child { overflow-wrap: anywhere }
@page { margin: 18mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Arial, sans-serif } }
@media print {
  body { font-size: 10pt; max-width: none; margin: 0; padding: 0 1px }
  h2 ~ h2 { break-before: page }
  a { color: inherit }
  :target { background: none }
  .scroll { overflow: visible }
}
`

/** One page that loads nothing and runs nothing. */
export function toHtml(title: string, blocks: readonly Block[]): string {
  const anchors = anchorsIn(blocks)
  const inline = (part: Inline): string => {
    if (typeof part === 'string') return escapeText(part)
    if ('signs' in part) return escapeText(part.signs)
    return anchors.has(part.to) ? `<a href="#${part.to}">${escapeText(part.text)}</a>` : escapeText(part.text)
  }
  const line = (text: Line): string => [text].flat().map(inline).join('')
  const write = (block: Block): string => {
    switch (block.kind) {
      case 'heading':
        return `<h${block.level}${block.anchor ? ` id="${block.anchor}"` : ''}>${escapeText(block.text)}</h${block.level}>`
      case 'list':
        return `<ul>\n${block.items.map((item) => `<li>${line(item)}</li>\n`).join('')}</ul>`
      case 'table':
        return [
          `<div class="scroll"><table class="${block.style}">${block.caption ? `<caption>${escapeText(block.caption)}</caption>` : ''}`,
          `<thead><tr>${block.head.map((text) => `<th scope="col">${escapeText(text)}</th>`).join('')}</tr></thead><tbody>`,
          ...block.rows.map((cells) => `<tr>${cells.map((cell) => `<td>${line(cell)}</td>`).join('')}</tr>`),
          '</tbody></table></div>'
        ].join('\n')
      default:
        return `<p${block.kind === 'components' ? ' class="components"' : ''}>${line(block.text)}</p>`
    }
  }
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeText(title)}</title>
<style>${style}</style>
</head>
<body>
${blocks.map(write).join('\n')}
</body>
</html>
`
}
