/** What to tell the operator of the times that a history cannot read, if there are any. */
export function unreadableIn(damaged: readonly {readonly reason?: string | undefined}[] = []): string | undefined {
  if (damaged.length === 0) return undefined
  const reason = damaged.find(({reason}) => reason)?.reason
  return `A part of the history cannot be read${reason ? `: ${reason}` : ''}`
}
