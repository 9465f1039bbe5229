/** The minutes east of UTC for an offset such as `+1000`, or `undefined` for text that is none. */
export function offsetMinutes(text: string): number | undefined {
  if (!/^[+-](?:(?:0\d|1[0-3])[0-5]\d|1400)$/.test(text)) return undefined
  return (text[0] === '-' ? -1 : 1) * (Number(text.slice(1, 3)) * 60 + Number(text.slice(3)))
}
