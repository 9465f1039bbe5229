// Kept apart from `defineProfile`, so that a browser's bundle has no CSV parser.
import type {Profile} from '@rehl7/profile'
import {compileSpec, type DefineOptions} from '../define-profile.js'
import {KeyPath} from '../key-path.js'
import type {FileTableSpec, ProfileSpec} from '../spec.js'
import type {CodeSource} from '../tables.js'
import {readCodeFile} from './codes.js'

/** Gives the path that a name in the spec leads to, and no bytes when there is no file at it. */
type Open = (name: string) => {readonly file: string; readonly bytes: Uint8Array | undefined}

/** As `defineProfile`, for a spec whose tables may be in files. */
export function defineWithFiles(
  spec: ProfileSpec<FileTableSpec>,
  locate: DefineOptions['locate'],
  open: Open
): Profile {
  const source: CodeSource = (name, columns, at) => {
    if (new Set(Object.values(columns ?? {}).flatMap((column) => (column === undefined ? [] : typeof column))).size > 1)
      throw at
        .to('columns')
        .error(
          'Unexpected titles and numbers together, expected titles for a file with a header row, or numbers for one without'
        )
    let opened: ReturnType<Open>
    try {
      opened = open(name)
    } catch (error) {
      throw at.to('file').error(`Cannot read \`${name}\`: ${(error as Error).message}`)
    }
    const {file, bytes} = opened
    if (!bytes) throw at.to('file').error(`Cannot find the file \`${file}\`, expected a path relative to the profile`)
    return readCodeFile(bytes, file, columns)
  }
  return compileSpec(spec, source, new KeyPath(locate))
}
