import type {CompiledPath} from './path.js'
import {depthOf, type Shape} from './shape.js'
import {blameElement, type Test} from './test.js'

/**
 * A test that counts elements does not know which of them is at fault. When it fails, the pointer is run on each, and
 * the first failure of that takes the blame. If none fails, one is missing, and the blame goes to the `holder` of them all.
 * The pointer is compiled only then.
 */
export function withPointer(test: Test, holder: Shape, path: CompiledPath, compile: () => Test): Test {
  const depth = path.shape ? depthOf(path.shape) : 0
  let pointer: Test | undefined
  return (run, subject) => {
    const verdict = test(run, subject)
    if (verdict !== false) return verdict
    pointer ??= compile()
    for (const found of path.all(run, subject)) {
      blameElement(run, found, depth)
      run.failures = undefined
      if (pointer(run, found) === false) return false
    }
    run.failures = undefined
    return blameElement(run, subject, depthOf(holder))
  }
}
