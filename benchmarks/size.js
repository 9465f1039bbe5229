// The parser, paths and compiler as a browser gets them.
import {fileURLToPath} from 'node:url'
import {gzipSync} from 'node:zlib'
import {build} from 'esbuild'
import {figure, printTable} from './timing.js'

async function kilobytes(external) {
  const contents = "export * from '@rehl7/parse'; export * from '@rehl7/query'; export * from '@rehl7/stringify'"
  const stdin = {contents, resolveDir: fileURLToPath(new URL('.', import.meta.url))}
  const {outputFiles} = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    external
  })
  return figure(gzipSync(outputFiles[0].contents).length / 1000)
}

printTable(
  ['Without legacy encodings, KB gzipped (target 20)', 'With them'],
  [[await kilobytes(['@exodus/bytes']), await kilobytes([])]]
)
