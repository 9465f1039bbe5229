/** Ids come from users' files, so `constructor` must find nothing. */
export function own<Value>(record: Readonly<Record<string, Value>>, id: string | undefined): Value | undefined {
  return id !== undefined && Object.hasOwn(record, id) ? record[id] : undefined
}
