// rehl7 beside the other libraries. Arguments narrow it to some jobs, messages or libraries.
import {execFileSync} from 'node:child_process'
import {readdirSync} from 'node:fs'
import {fileURLToPath} from 'node:url'
import {jobs} from './jobs.js'
import {samples} from './messages.js'
import {figure, median, printTable} from './timing.js'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const chosen = (all) =>
  all.some((name) => process.argv.includes(name)) ? all.filter((name) => process.argv.includes(name)) : all
const peers = chosen(
  readdirSync(here('libraries'))
    .map((name) => name.slice(0, -3))
    .filter((name) => name !== 'rehl7')
)

function measure(library, job, sample) {
  const args = ['--experimental-websocket', '--no-warnings', here('measure.js'), library, job, sample]
  const {time, wrong} = JSON.parse(execFileSync(process.execPath, args, {encoding: 'utf8'}))
  if (wrong === undefined) return time
  console.error(`${library} gives another answer for ${job} on ${sample}: ${JSON.stringify(wrong)}`)
  process.exitCode = 1
}

const rows = []
for (const job of chosen(Object.keys(jobs))) {
  for (const sample of chosen(Object.keys(samples))) {
    const times = peers.map((name) => ({name, time: measure(name, job, sample)})).filter(({time}) => time)
    const [fastest] = times.sort((a, b) => a.time - b.time)
    console.error(`${job}, ${sample}: ${times.map(({name, time}) => `${name} ${figure(time)} µs`).join(', ')}`)
    // The two that are compared run again in turns, so that a busy moment hits both.
    const pairs = [0, 1, 2].map(() => [measure('rehl7', job, sample), measure(fastest.name, job, sample)])
    const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])))
    const target = sample === '5 MB' ? 1 : jobs[job].target
    rows.push([
      jobs[job].title,
      sample,
      figure(ours),
      `${fastest.name}, ${figure(theirs)}`,
      figure(theirs / ours),
      target
    ])
  }
}
printTable(['Job', 'Message', 'rehl7, µs', 'Fastest peer, µs', 'Times as fast', 'Target'], rows)
