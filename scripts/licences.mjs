import {readdirSync, readFileSync} from 'node:fs'
import {dirname, join} from 'node:path'

/** The licences of the libraries that esbuild put in these bundles, which must go wherever the bundles do. */
export function licencesOf(...metafiles) {
  const paths = metafiles.flatMap(({inputs}) => Object.keys(inputs))
  const folders = new Set(paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []))
  const notices = [...folders].sort().map((folder) => {
    const {name, license} = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
    return `${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}\n`
  })
  const data = paths.find((path) => path.endsWith('data/embedded.js'))
  if (data) notices.push(readFileSync(join(dirname(data), 'licences.txt'), 'utf8'))
  return notices.join('\n')
}
