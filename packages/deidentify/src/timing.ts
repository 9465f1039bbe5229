// Timings that are known by their form, since table 0335 lists `Q<integer>H` and not `Q6H`.

const interval = String.raw`Q(?:\d{1,3}(?:-\d\d?)?)?(?:[SMHDWL]|MIN|HRS?)|Q\d{0,2}J[1-7]{1,7}`
const named = '[BTQ1-9]ID|QAM|QPM|QHS|QOD|QSHIFT|HS|C|[AIP](?:C[MDV]?)?|ONCE|DAILY|WEEKLY'
const pattern = `(?:(?:PRN)?(?:${interval}|${named})|PRN)`
const patterns = new RegExp(`^${pattern}(?: ${pattern}){0,2}$`, 'i')

/** Such as `Q6H`, `BID` or `Q4H PRN`. */
export function isRepeatPattern(text: string): boolean {
  return patterns.test(text)
}

/** A repeat pattern, a duration such as `D7` or `X3`, or a conjunction. */
export function isTiming(text: string): boolean {
  return isRepeatPattern(text) || /^(?:[SMHDWLXT]\d{1,3}|INDEF|S)$/i.test(text)
}

/** The times of an interval, such as `0800,2000`. */
export function areTimesOfDay(text: string): boolean {
  return text.split(',').every((time) => /^(?:[01]\d|2[0-4])[0-5]\d$/.test(time.trim()))
}
