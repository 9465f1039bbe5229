// Text that is known by its form to be a unit of measure. Any other text in a unit's place could be a name.

const metric = '(?:da|mc|[kmµμunpfdch])?(?:g|gm|l|m|mol|eq|osm|osmol|iu|u|kat|s|sec|pa|gy|bq|ci|sv|hz|cal|j|v|w)'
const named = `cel degf degc deg °c °f k mmhg hg h2o cmh2o in_i ft_i lb_av oz_av in ft lb lbs oz cc cu ppm ppb ph hpf lpf
  cfu copies copy cell cells rbc wbc titer titre ratio index inr log log10 bpm beats breaths unit units iu arb'u
  thou thous mill million tab tabs tablet tablets cap caps dose doses drop drops puff puffs creat feu ddu
  a y yr yrs year years mo mos month months wk wks week weeks d day days h hr hrs hour hours min mins minute minutes`
const word = new RegExp(`^(?:${metric}|${named.trim().split(/\s+/).join('|')}|x|e)$`, 'i')

/** Such as `mmol/L`, `10*3/uL`, `%` or `{copies}/mL`. A bare `1` says that there is no unit. */
export function isUnit(text: string): boolean {
  if (text.length > 30 || /\d{4}|[^\p{L}\d%/.*^ [\]{}()_'°-]/u.test(text)) return false
  const words = text.match(/(?:cm)?h2o|[\p{L}°][\p{L}_']*/giu) ?? []
  return words.every((each) => word.test(each)) && (words.length > 0 || text === '%')
}

// Not `PA`, `A` or `in`, which would make a result of a postcode or a room, and no period that could be an age.
const alone = /^(?:%|[mµμunpk]?g|mcg|[mµμudf]L|ml|fl|[mc]m|mm ?Hg|m?IU|sec|seconds|°[CF]|bpm|copies|cells|CFU|cfu)$/
const multiple = /^(?:[x×] ?)?10[*^eE]\d\d? ?(?=[/a-z])/i
const divisor = '(?:100 ?|24 ?|1\\.73 ?)?(?:[mµμud]?l|[km]?g|m?mol|mm3|m2|\\[?[hl]pf\\]?|wbc|s|sec|min|h|hr|d|day)'
const rate = new RegExp(String.raw`^([a-z µμ{}[\]]*|log10 [a-z]+)(?:/${divisor}){1,2}$`, 'i')

/** Whether what follows a number in a text is a unit. It has no digits of its own but those of `10*3/uL` and the like. */
export function isUnitInText(text: string): boolean {
  if (alone.test(text)) return true
  const unit = text.replace(multiple, '')
  const [, counted] = rate.exec(unit) ?? []
  // `96 yr/H` may be an age and an initial.
  return counted !== undefined && countInYear(counted.toLowerCase()) === undefined && isUnit(unit)
}

const periods: readonly (readonly [names: RegExp, inYear: number])[] = [
  [/^(?:a(?:_[jgt])?|[Yy]|(?:yrs?|years?|yo|y\/o|ann|ans|años|anos|anni|jahre?|jaar)(?: old)?)$/, 1],
  [/^(?:mo(?:_[jgs])?|mos|mon|mths?|months?)$/, 12],
  [/^(?:wks?|weeks?)$/, 365.25 / 7],
  [/^(?:d|days?)$/, 365.25],
  [/^(?:h|hrs?|hours?)$/, 365.25 * 24],
  [/^(?:mins?|minutes?)$/, 365.25 * 24 * 60],
  [/^(?:s|secs?|seconds?)$/, 365.25 * 24 * 60 * 60]
]

/** How many of a unit of time make a year; `undefined` for any other unit. */
export function countInYear(unit: string): number | undefined {
  // Such as `{years}`, `a{age}`, `year(s)` and `yrs.`.
  const bare = unit.replace(/(?<=.)\{[^{]*\}$|\(s\)$|\.$|^[[{(]|[\]})]$/gi, '').trim()
  // `A` is the ampere and `S` the siemens, so one letter keeps its case.
  const name = bare.length > 1 ? bare.toLowerCase() : bare
  return periods.find(([names]) => names.test(name))?.[1]
}
