import type {Usage} from './model.js'

export const usageNames: Readonly<Record<Usage, string>> = {
  R: 'required',
  RE: 'required, but may be empty',
  O: 'optional',
  C: 'conditional',
  CE: 'conditional, but may be empty',
  X: 'not supported',
  B: 'kept for backward compatibility',
  W: 'withdrawn',
  '-': 'undocumented'
}
