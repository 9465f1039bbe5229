import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {root} from './workspace.mjs'

/** The packages of the product, each with its folder and manifest. */
export const packages = ['packages', 'profiles']
  .flatMap((parent) => readdirSync(join(root, parent)).map((name) => ({name, folder: join(root, parent, name)})))
  .filter(({folder}) => existsSync(join(folder, 'package.json')))
  .map((entry) => ({...entry, manifest: JSON.parse(readFileSync(join(entry.folder, 'package.json'), 'utf8'))}))

export const published = packages.filter(({manifest}) => !manifest.private)

/** Prints the problems, if any, and sets the exit code. */
export function conclude(problems, success) {
  console.log(problems.length > 0 ? problems.join('\n') : success)
  if (problems.length > 0) process.exitCode = 1
}
