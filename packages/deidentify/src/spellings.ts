// The ways in which one name is written by systems that have its letters, and by those that do not.

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text)

/** Letters that Unicode does not take for a plain one with an accent. */
const plain: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i'
}

/** As German and the Nordic languages write them without accents. */
const doubled: Readonly<Record<string, string>> = {ä: 'ae', ö: 'oe', ü: 'ue', å: 'aa', ø: 'oe'}

const replace = (text: string, letters: typeof plain): string =>
  text.toLowerCase().replace(/[^ -~]/g, (letter) => letters[letter] ?? letter)

/** Runs of letters and runs of digits, without case or accents. Scripts without spaces give one for each character. */
function tokensOf(text: string): string[] {
  const bare = isAscii(text) ? text.toLowerCase() : replace(text.normalize('NFKD').replace(/\p{M}/gu, ''), plain)
  return bare.match(/\d+|[\u2e80-\ud7ff]|[^\P{L}\u2e80-\ud7ff]+/gu) ?? []
}

/** The tokens of each spelling: `Müller` gives `muller` and `mueller`. */
export function spellingsOf(text: string): string[][] {
  return (isAscii(text) ? [text] : [text, replace(text.normalize('NFC'), doubled)]).map(tokensOf)
}
