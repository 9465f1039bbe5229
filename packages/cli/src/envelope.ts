/** Whether a segment of this name stands around messages, and not in one. */
export function isEnvelope(name = ''): boolean {
  return /^[FB][HT]S$/.test(name)
}
