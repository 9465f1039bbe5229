import {type Profile, ProfileError} from '@rehl7/profile'
import {tagProfile} from '@rehl7/profile/internal'
import {unzipSync} from 'fflate'
import {readClassic} from './classic/profile.js'
import {guideLimits} from './limits.js'
import {readNist} from './nist/profile.js'
import {fail, readXml, type XmlElement} from './xml.js'

export interface GuideFile {
  /** For errors. What a file is, is told from its root element. */
  readonly name: string
  readonly content: string | Uint8Array
}

/** The root elements of the files that go with a NIST profile. */
export const nistCompanions: ReadonlySet<string> = new Set([
  'ConformanceContext',
  'ValueSetLibrary',
  'ValueSetBindingsContext',
  'CoConstraintContext',
  'ProfileSlicing'
])

const roots = new Set([
  'ConformanceProfile',
  ...nistCompanions,
  'HL7v2xConformanceProfile',
  'Specification',
  'TableLibrary'
])

/** Reads a NIST or IGAMT bundle, or classic profiles with their tables. A zip is unpacked, and other files are passed over. */
export function readGuide(files: readonly GuideFile[]): Profile {
  return guideOf(documentsOf(files), files.length === 1 ? files[0]?.name : undefined)
}

export function documentsOf(files: readonly GuideFile[]): XmlElement[] {
  const budget = {size: guideLimits.size, files: guideLimits.files}
  return files
    .flatMap((file) => (isZip(file.content) ? unzip(file.name, file.content, budget) : file))
    .flatMap(({name, content}) => readXml(name, content, (root) => roots.has(root)) ?? [])
}

export function guideOf(documents: readonly XmlElement[], source: string | undefined): Profile {
  const named = (name: string): XmlElement[] => documents.filter((document) => document.name === name)
  const [profile, second] = named('ConformanceProfile')
  if (profile && second)
    fail(second, `Unexpected second profile, after \`${profile.file}\`; expected the files of one guide`)
  if (profile) return tagProfile(readNist(profile, named))
  const classic = named('HL7v2xConformanceProfile')
  if (classic.length > 0) return tagProfile(readClassic(classic, [...named('Specification'), ...named('TableLibrary')]))
  throw new ProfileError(
    'Missing profile, expected XML whose root is `ConformanceProfile` or `HL7v2xConformanceProfile`',
    {file: source}
  )
}

export function isZip(content: string | Uint8Array): content is Uint8Array {
  return typeof content !== 'string' && content[0] === 0x50 && content[1] === 0x4b && (content[2] ?? 0xff) <= 5
}

// The unpacker never writes more than the size that an entry declares, so the sum of those is a true bound.
function unzip(file: string, bytes: Uint8Array, budget: {size: number; files: number}): GuideFile[] {
  try {
    const entries = unzipSync(bytes, {
      filter({name, size, originalSize}) {
        budget.size -= Math.max(size, originalSize)
        if (budget.size < 0)
          throw new ProfileError(`Refused a zip that unpacks to more than ${guideLimits.size} bytes`, {file})
        if (--budget.files < 0) throw new ProfileError(`Refused a zip of more than ${guideLimits.files} files`, {file})
        return !/(^|\/)(\.|__MACOSX\/)|\/$/.test(name.replace(/^\.\//, ''))
      }
    })
    return Object.entries(entries).map(([name, content]) => ({name: `${file}/${name}`, content}))
  } catch (error) {
    if (error instanceof ProfileError) throw error
    throw new ProfileError(`Cannot unpack the zip: ${(error as Error).message}`, {file}, {cause: error})
  }
}
