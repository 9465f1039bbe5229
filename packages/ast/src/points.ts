import type {Point} from 'unist'

/** Where text that starts at a point ends. In `multiline` text, a line feed is data, but still starts a line in an editor. */
export function pointAfter({line, column, offset = 0}: Point, text: string, multiline: boolean): Point {
  const end = {line, column: column + text.length, offset: offset + text.length}
  for (let index = multiline ? text.indexOf('\n') : -1; index !== -1; index = text.indexOf('\n', index + 1)) {
    end.line++
    end.column = text.length - index
  }
  return end
}
