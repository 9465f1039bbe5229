export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1]
}

function cpuMicroseconds(run, times) {
  const before = process.cpuUsage()
  for (let index = 0; index < times; index++) run(index)
  const {user, system} = process.cpuUsage(before)
  return user + system
}

/** The median CPU time of one call in microseconds, garbage collection on other threads included, after a warm-up. */
export function timeOf(run, rounds = 7) {
  let times = 1
  for (let spent = 0, round = 0; round < 100_000 || spent < 500_000; spent += round) {
    round = cpuMicroseconds(run, times)
    if (round < 100_000) times *= 2
  }
  return median(Array.from({length: rounds}, () => cpuMicroseconds(run, times) / times))
}

export function printTable(head, rows) {
  for (const cells of [head, head.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`)
  console.log()
}

export const figure = (number) =>
  number >= 100 || Number.isInteger(number)
    ? Math.round(number).toLocaleString('en')
    : number.toPrecision(number >= 10 ? 3 : 2)
