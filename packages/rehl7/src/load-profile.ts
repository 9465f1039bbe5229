import {existsSync} from 'node:fs'
import {type Profile, ProfileError} from '@rehl7/profile'
import {builtInProfiles} from './built-in-profiles.js'

/** Loads a profile that ships with rehl7 by its name, or a guide from a folder, a zip or an XML file. */
export async function loadProfile(nameOrPath: string): Promise<Profile> {
  const load = builtInProfiles.get(nameOrPath)
  if (load) return load()
  if (!existsSync(nameOrPath)) {
    const names = [...builtInProfiles.keys()].join(', ')
    throw new ProfileError(`Cannot find the profile \`${nameOrPath}\`, expected a file, a folder or one of ${names}`)
  }
  const {loadGuide} = await import('@rehl7/profile-xml/files')
  return loadGuide(nameOrPath)
}
