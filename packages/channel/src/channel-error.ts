export type SettingPath = readonly PropertyKey[]

/** Thrown for a channel that cannot be run. Its message starts with the place. */
export class ChannelError extends Error {
  override readonly name = 'ChannelError'
}

/** For a channel that came from a file: the file, line and column of a setting. */
export const places = new WeakMap<object, (path: SettingPath) => string>()

export function settingName(path: SettingPath): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index > 0 ? '.' : ''}${String(key)}`))
    .join('')
}

export function refusal(channel: object, path: SettingPath, reason: string, cause?: unknown): ChannelError {
  const {name} = channel as {name?: unknown}
  const place = places.get(channel)?.(path) ?? (typeof name === 'string' ? `Channel ${name}` : 'Channel')
  return new ChannelError(`${place}: ${path.length > 0 ? `${settingName(path)}: ` : ''}${reason}`, {cause})
}

/** Sets up one part of a channel, and blames that part for what goes wrong. */
export async function settingUp<Part>(channel: object, path: SettingPath, make: () => Part): Promise<Awaited<Part>> {
  try {
    return await make()
  } catch (error) {
    if (error instanceof ChannelError) throw error
    throw refusal(channel, path, messageOf(error), error)
  }
}

/** Anything can be thrown, even what has no text. */
export function messageOf(error: unknown): string {
  const {message, code} = Object(error)
  if (typeof message === 'string' && message !== '') return message
  return typeof code === 'string' ? code : Object(error) === error ? 'An error without a message' : String(error)
}
