// Plain text as Markdown that shows the same. Many readers of a note do not render it, so a sign gets a backslash
// only where it could act.

/** Escapes, tags, addresses in angle brackets, links and character references. */
const inline = /\\(?=[!-/:-@[-`{-~])|<(?=[A-Za-z/!?]|[^\s<>@]+@)|\](?=[(:])|&(?=#?\w+;)/g
/** These act in pairs, also across lines. An underscore inside a word does nothing. */
const paired = [/\*/g, /`/g, /~/g, /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu]
/** Quotations, headings, bullets, rules, the line under a heading or a table's head, and the sign after a number. */
const opening = /^ *(?:(?=>|(?:#{1,6}|[-+*])(?:[ \t]|$)|[-=|:][-=|: \t]*$)|\d{1,9}(?=[.)](?:[ \t]|$)))/

export function markdownOf(text: string): string {
  let escaped = text.replace(inline, '\\$&')
  for (const sign of paired) if ((escaped.match(sign)?.length ?? 0) > 1) escaped = escaped.replace(sign, '\\$&')
  const lines = escaped.split(/\r\n?|\n/)
  // Without two spaces at its end, a line runs on into the next.
  return lines.map((line, index) => lineOf(line) + (line.trim() && lines[index + 1]?.trim() ? '  ' : '')).join('\n')
}

function lineOf(line: string): string {
  if (!line.trim()) return ''
  // Four spaces would start a block of code, which shows the backslashes.
  const indent = /^[ \t]*/.exec(line)?.[0].replaceAll('\t', '    ') ?? ''
  return indent.length > 3
    ? '\u00a0'.repeat(indent.length) + line.replace(/^[ \t]+/, '')
    : line.replace(opening, '$&\\')
}
