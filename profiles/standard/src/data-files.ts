import {readFileSync} from 'node:fs'

/** The JSON text of a generated file. Outside Node, `#data` is a generated module that holds the same texts. */
export function readData(name: string): string {
  return readFileSync(new URL(`data/${name}.json`, import.meta.url), 'utf8')
}
