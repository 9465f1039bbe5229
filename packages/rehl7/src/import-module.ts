import {statSync} from 'node:fs'
import {pathToFileURL} from 'node:url'

/** Imports a user's JavaScript or TypeScript file anew, and gives its default export. */
export async function importModule(path: string): Promise<unknown> {
  if (/\.[cm]?ts$/.test(path)) {
    const {createJiti} = await import('jiti')
    return createJiti(import.meta.url, {moduleCache: false, fsCache: false}).import(path, {default: true})
  }
  // Node keeps a module for good, so an editor could not see a change without a new address.
  const module = await import(`${pathToFileURL(path).href}?changed=${statSync(path).mtimeMs}`)
  return module.default ?? module
}
