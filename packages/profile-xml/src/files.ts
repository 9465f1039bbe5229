import {readdir, readFile, stat} from 'node:fs/promises'
import {dirname, join} from 'node:path'
import {type Profile, ProfileError} from '@rehl7/profile'
import {guideLimits} from './limits.js'
import {documentsOf, type GuideFile, guideOf, isZip, nistCompanions} from './read-guide.js'

/**
 * Loads a guide from a folder, a zip or one XML file. A NIST profile file brings the constraints and value sets beside
 * it.
 */
export async function loadGuide(path: string): Promise<Profile> {
  if ((await stat(path)).isDirectory()) return guideOf(documentsOf(await readFolder(path, true)), path)
  const [file] = (await readFiles([path], path)) as [GuideFile]
  const documents = documentsOf([file])
  if (isZip(file.content) || documents[0]?.name !== 'ConformanceProfile') return guideOf(documents, path)
  const all = documentsOf(await readFolder(dirname(path), false))
  const others = all.filter(({name}) => name !== 'ConformanceProfile')
  if (all.length - others.length > 1 && others.some(({name}) => nistCompanions.has(name))) {
    const reason =
      'Cannot tell which of the constraints and value sets beside it are its own, expected one profile in its folder'
    throw new ProfileError(reason, {file: path})
  }
  return guideOf([...documents, ...others], path)
}

async function readFolder(folder: string, deep: boolean): Promise<GuideFile[]> {
  const list = async (current: string): Promise<string[]> => {
    const entries = (await readdir(current, {withFileTypes: true})).filter(
      ({name}) => !name.startsWith('.') && name !== 'node_modules'
    )
    const nested = entries.map((entry) =>
      entry.isDirectory() ? (deep ? list(join(current, entry.name)) : []) : [join(current, entry.name)]
    )
    return (await Promise.all(nested)).flat()
  }
  // Messages are often kept beside their guide, and so is the zip that it came in.
  const paths = (await list(folder)).filter((path) => !/\.(hl7|er7|zip|docx?|xlsx?|pdf|jar)$/i.test(path))
  return (await readFiles(paths.sort(), folder)).filter(({content}) => !isZip(content))
}

async function readFiles(paths: readonly string[], file: string): Promise<GuideFile[]> {
  if (paths.length > guideLimits.files)
    throw new ProfileError(`Refused a guide of more than ${guideLimits.files} files`, {file})
  const files: GuideFile[] = []
  let size = 0
  for (const name of paths) {
    const stats = await stat(name)
    size += stats.size
    if (size > guideLimits.size)
      throw new ProfileError(`Refused a guide of more than ${guideLimits.size} bytes`, {file})
    // Reading a pipe that only happens to lie in the folder would never end.
    if (stats.isFile() || name === file) files.push({name, content: await readFile(name)})
  }
  return files
}
