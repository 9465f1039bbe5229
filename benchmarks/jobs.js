// What each job must answer, worked out here without any of the libraries.

function leavesOf(text) {
  return text.split('\r').flatMap((line, index) => line.slice(index === 0 ? 9 : 4).split(/[|^~&]/))
}

export const jobs = {
  route: {
    title: 'Parse; get MSH-9.1, MSH-10 and PID-3.1',
    target: 3,
    agrees: (answer, text) => answer.join() === [text.split('|')[8].slice(0, 3), text.split('|')[9], '7012345'].join()
  },
  leaves: {
    title: 'Parse; read every leaf from the tree',
    target: 1.5,
    // The characters of all values. Libraries differ on whether MSH-1 and MSH-2, five characters, are among them.
    agrees: (answer, text) => [0, 4, 5].includes(answer - leavesOf(text).join('').length)
  },
  edit: {
    title: 'Parse; set PID-5.1; write',
    target: 1,
    // A string built by concatenation is put together only when it is used, and that is part of writing.
    use: (answer) => answer.charCodeAt(answer.length >> 1),
    agrees: (answer, text) =>
      leavesOf(answer.trim()).filter(Boolean).join() ===
      leavesOf(text.replace('Quillon', 'Tessaly')).filter(Boolean).join()
  },
  validate: {
    title: 'Validate against the standard',
    target: 8,
    agrees: (answer) => answer === 0
  }
}
