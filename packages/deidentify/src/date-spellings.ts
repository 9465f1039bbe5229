// The days that a text can mean, when a date is not written as HL7 writes it.

// English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
const monthNames = [
  'jan january januar janner janv janvier ene enero gen gennaio janeiro januari',
  'feb february februar fev fevr fevrier febrero febbraio fevereiro februari',
  'mar march mrz marz maerz mars marzo marco mrt maart',
  'apr april avr avril abr abril aprile',
  'may mai mayo mag maggio maio mei',
  'jun june juni juin junio giu giugno junho',
  'jul july juli juil juillet julio lug luglio julho',
  'aug august aout ago agosto augustus',
  'sep sept september septembre septiembre set settembre setembro',
  'oct october okt oktober octobre octubre ott ottobre out outubro',
  'nov november novembre noviembre novembro',
  'dec december dez dezember decembre dic diciembre dicembre dezembro'
]
const months = new Map(
  monthNames.flatMap((names, at) => names.split(' ').map((name) => [name, String(at + 1).padStart(2, '0')] as const))
)
// These are English words too, as in `4th gen`, so they are months only in a whole date.
const ambiguous = new Set(['gen', 'mag', 'ago', 'set', 'out'])
const fillers = new Set('st nd rd th of the de del er 年 月 日'.split(' '))

const twoDigits = (token = ''): string | undefined => (/^\d\d?$/.test(token) ? token.padStart(2, '0') : undefined)

function daysOf(year = '', month = '', day = ''): string[] {
  const [mm, dd] = [months.get(month) ?? twoDigits(month), twoDigits(day)]
  if (!mm || !dd || !/^(?:\d\d){1,2}$/.test(year)) return []
  return (year.length === 2 ? [`19${year}`, `20${year}`] : [year]).map((yyyy) => yyyy + mm + dd)
}

/** Each `YYYYMMDD` that six or eight digits can mean, with the year, the month or the day first. A time may follow eight. */
export function daysInDigits(digits: string): string[] {
  if (!/^(?:\d\d){3,7}$/.test(digits)) return []
  const date = digits.slice(0, 8)
  const [first, second, year] = [date.slice(0, 2), date.slice(2, 4), date.slice(4)]
  return [
    ...daysOf(date.slice(0, -4), date.slice(-4, -2), date.slice(-2)),
    ...daysOf(year, first, second),
    ...daysOf(year, second, first)
  ]
}

/**
 * Each `YYYYMMDD` that some of these runs of letters and digits can mean. The name of a month beside a number also
 * gives `MMDD` or `YYYYMM`, either of which would show how far the dates were shifted.
 */
export function daysInTokens(all: readonly string[]): string[] {
  const tokens = all.filter((token) => !fillers.has(token))
  return tokens.flatMap((token, at) => {
    const month = ambiguous.has(token) ? undefined : months.get(token)
    const [before = '', after = ''] = [tokens[at - 1], tokens[at + 1]]
    if (month) return [before, after].map((near) => (near.length === 4 ? near + month : month + near.padStart(2, '0')))
    if (token.length > 4) return daysInDigits(token)
    return [...daysOf(before, token, after), ...daysOf(after, token, before), ...daysOf(after, before, token)]
  })
}
