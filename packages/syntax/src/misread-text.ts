// Any bytes can be read as Windows-1252, so only the words that come out can show that a file is in another code page.
import {decodeFile, isMostlyUtf8, sniffEncoding} from './decode-file.js'
import {decodeBytes} from './encodings.js'

/** The accented letters of each Western language, or of several that are alike. A word keeps to one. */
const alphabets = ['àâæçéèêëîïôœùûüäöß', 'áàâãçéèêíìïñóòôõúùü', 'åäöéüšž', 'åæøéèêóòô', 'áæðéíóöúýþ', 'ÿéë']
const lower = 'à-öø-ÿœšž'
const upper = 'À-ÖØ-ÞŒŠŽ'
const accented = `${lower}${upper}ß`
const others = new RegExp(`[^${accented}]`, 'g')

const oddities = [
  // Bytes that Windows-1252 leaves out, and signs that a sheet hardly ever has.
  '[\\x80-\\x9fƒˆ˜¤¦¨¬¯¸¶Ÿ]',
  // Other scripts take one high byte or two for every letter, so their words have few ASCII letters or none.
  `[${accented}]{4}|[^A-Za-z]{5}`,
  `^(?:[^A-Za-z]{3,}|[^A-Za-z][${accented}]|[${accented}][^A-Za-z])$`,
  // German laboratories write `ß` for beta, as in `ß-HCG`.
  `^(?![àáèéóåøäöüßÀÁÈÉÅØÄÖÜÑ])[${accented}]$`,
  // Central European letters come out as capitals or signs inside a word.
  `[a-z${lower}][${upper}]`,
  `[A-Za-z${accented}][¡¢£¥§¹³¼¾¿‚„‹‰†‡][A-Za-z${accented}]`,
  // Shift JIS starts a character with a byte that would end a Western word.
  `^(?:[‰†‡”™£¥]|’(?![snt]$))[A-Za-z${accented}]`
].map((pattern) => new RegExp(pattern))

function isWestern(word: string): boolean {
  const fits = (part: string): boolean => {
    const letters = [...part.replace(others, '').toLowerCase()]
    return alphabets.some((alphabet) => letters.every((letter) => alphabet.includes(letter)))
  }
  return !oddities.some((oddity) => oddity.test(word)) && word.split(/[’–—]/).every(fits)
}

/**
 * The first sign that `decodeFile` garbles a file: broken UTF-8, or a word that no Western language has once it is read
 * as Windows-1252. The `reason` names the remedy. A few words of Czech or Turkish can pass for Western ones.
 */
export function findMisreading(bytes: Uint8Array): {line: number; reason: string} | undefined {
  const sniffed = sniffEncoding(bytes)?.encoding
  if ((sniffed && sniffed !== 'utf-8') || decodeBytes(bytes, 'utf-8') !== undefined) return undefined
  const isUtf8 = sniffed !== undefined || isMostlyUtf8(bytes)
  const text = decodeFile(bytes)
  for (const {0: word, index} of text.matchAll(/[A-Za-z\x80-\x9f\xa1-\uffff]+/g)) {
    if (isUtf8 ? !word.includes('\ufffd') : /^[A-Za-z]+$/.test(word) || isWestern(word)) continue
    const shown = word.slice(0, 40).replace(/\p{Cc}/gu, '\ufffd')
    return {
      line: text.slice(0, index).split(/\r\n?|\n/).length,
      reason: `Unexpected \`${shown}\`, which looks like text in neither UTF-8 nor Windows-1252; save the file as UTF-8 ("CSV UTF-8" in a spreadsheet)`
    }
  }
  return undefined
}
