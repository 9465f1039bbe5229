// Measures one job of one library on one kind of message, in a process of its own.
import {jobs} from './jobs.js'
import {samples} from './messages.js'
import {timeOf} from './timing.js'

const [library, name, sample] = process.argv.slice(2)
const run = (await import(`./libraries/${library}.js`))[name]
const {agrees, use = (answer) => answer} = jobs[name]
const texts = samples[sample]()

function measure() {
  if (!run) return {absent: true}
  if (!texts.every((text) => agrees(run(text), text))) return {wrong: String(run(texts[0])).slice(0, 80)}
  const kept = []
  const time = timeOf((index) => {
    kept[0] = use(run(texts[index % texts.length]))
  })
  return {time}
}

console.log(JSON.stringify(measure()))
