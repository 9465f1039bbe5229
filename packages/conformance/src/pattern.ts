// Guides bring Java regular expressions. They run on RE2, in time that is linear in the value, so none can hang a run.
import {RE2JS} from 're2js'

export type Pattern = (value: string) => boolean

const posixClasses = new Map([
  ['Lower', 'a-z'],
  ['Upper', 'A-Z'],
  ['Alpha', 'a-zA-Z'],
  ['Digit', '0-9'],
  ['Alnum', 'a-zA-Z0-9'],
  ['XDigit', '0-9a-fA-F'],
  ['Punct', '!-/:-@\\[-`{-~'],
  ['Graph', '!-~'],
  ['Print', ' -~'],
  ['Blank', ' \\t'],
  ['Space', ' \\t-\\r'],
  ['Cntrl', '\\x00-\\x1f\\x7f'],
  ['ASCII', '\\x00-\\x7f']
])

/** A test of a whole value, or the reason why the expression cannot be run. */
export function compilePattern(source: string): Pattern | string {
  try {
    return compile(source)
  } catch (error) {
    return `its regular expression \`${source}\` is not supported (${(error as Error).message.replace(/^error parsing regexp: /, '')})`
  }
}

// RE2 has no lookahead, but one at the very start is only a second test of the same value.
function compile(source: string): Pattern {
  const tokens = translate(source)
  const start = tokens[0] === '^' ? 1 : 0
  const opening = tokens[start]
  const close = opening === '(?!' || opening === '(?=' ? closingOf(tokens, start) : -1
  if (close === -1 || hasAlternatives(tokens) || /^[*+?{]/.test(tokens[close + 1] ?? '')) {
    const whole = RE2JS.compile(tokens.join(''))
    return (value) => whole.testExact(value)
  }
  const ahead = RE2JS.compile(`^(?:${tokens.slice(start + 1, close).join('')})`)
  const rest = compile(tokens.slice(close + 1).join(''))
  return (value) => ahead.test(value) === (opening === '(?=') && rest(value)
}

/** Splits an expression into RE2's tokens. A character class is one token. */
function translate(source: string): string[] {
  const tokens: string[] = []
  let inClass = false
  for (const [token] of source.matchAll(
    /\\Q.*?(?:\\E|$)|\\[pP]\{\w+\}|\\u[\dA-Fa-f]{4}|\\.|\(\?[!=]|\[\^?\]?|&&|./gsu
  )) {
    // RE2 would read these as plain characters, and so accept other values than Java does.
    if (inClass && (token === '&&' || token[0] === '[')) throw new SyntaxError('a class inside a class')
    const text = translateToken(token, inClass)
    if (inClass) tokens[tokens.length - 1] += text
    else tokens.push(text)
    inClass = inClass ? token !== ']' : token[0] === '['
  }
  return tokens
}

function translateToken(token: string, inClass: boolean): string {
  const [, letter, name = ''] = /^\\([pP])\{(\w+)\}$/.exec(token) ?? []
  const range = token === '\\h' ? ' \\t\\xa0' : posixClasses.get(name)
  if (range && !(inClass && letter === 'P')) return inClass ? range : `[${letter === 'P' ? '^' : ''}${range}]`
  if (/^\\u..../.test(token)) return `\\x{${token.slice(2)}}`
  if (token === '\\Z') return '\\z'
  // Java lets any sign be escaped, and RE2 only ASCII punctuation.
  return /^\\[^!-~]/.test(token) ? token.slice(1) : token
}

function depthChange(token: string): number {
  return token[0] === '(' ? 1 : token === ')' ? -1 : 0
}

function closingOf(tokens: readonly string[], open: number): number {
  let depth = 0
  return tokens.findIndex((token, index) => {
    if (index >= open) depth += depthChange(token)
    return index > open && depth === 0
  })
}

function hasAlternatives(tokens: readonly string[]): boolean {
  let depth = 0
  return tokens.some((token) => {
    depth += depthChange(token)
    return token === '|' && depth === 0
  })
}
