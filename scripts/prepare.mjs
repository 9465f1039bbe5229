// Makes `npm install git+…` give a working command: npm cannot install a pnpm workspace, so this builds it and puts the
// command, with all that it needs, in `command/`, which is what npm then packs.
import {rmSync} from 'node:fs'
import {join} from 'node:path'
import {build, install, quietly, root} from './workspace.mjs'

// pnpm runs this script too, and needs none of it.
if (!/pnpm/.test(process.env.npm_execpath ?? '') && !process.env.REHL7_WORKSPACE) {
  install('--filter . --filter @rehl7/cli...')
  build('--filter @rehl7/cli')
  rmSync(join(root, 'command'), {recursive: true, force: true})
  // npm packs neither symbolic links nor, without hanging, hard ones.
  const plainFiles = ['inject-workspace-packages=true', 'node-linker=hoisted', 'package-import-method=copy']
  quietly(`pnpm --filter @rehl7/cli deploy --prod ${plainFiles.map((item) => `--config.${item}`).join(' ')} command`)
}
