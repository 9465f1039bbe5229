// Installs and builds, then runs the script that the arguments name, if any, in the caller's folder.
import {spawnSync} from 'node:child_process'
import {join} from 'node:path'
import {build, install, root} from './workspace.mjs'

install()
build()

const [script, ...args] = process.argv.slice(2)
if (script) {
  const cwd = process.env.npm_lifecycle_event === 'start' ? process.env.INIT_CWD : root
  const {status} = spawnSync(process.execPath, [join(root, script), ...args], {cwd, stdio: 'inherit'})
  process.exitCode = status ?? 2
}
