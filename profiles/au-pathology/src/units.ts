import ucum from '@lhncbc/ucum-lhc'
import type {RuleFunction} from '@rehl7/profile'

// A feed uses few units, again and again.
const verdicts = new Map<string, boolean>()
const keptVerdicts = 2000

/** On OBX-6. */
export const isUcumUnit: RuleFunction = ({get, path}) => {
  const code = get('1')
  if (code === undefined) return {reason: 'Missing component `OBX-6.1`, expected a UCUM code', at: `${path}.1`}
  return (
    isUcum(code) || {
      reason: `Unexpected unit \`${code.slice(0, 60)}\`, expected a UCUM code such as \`mmol/L\``,
      at: `${path}.1`
    }
  )
}

function isUcum(code: string): boolean {
  if (!/^[!-~]{1,250}$/.test(code)) return false
  let verdict = verdicts.get(code)
  if (verdict === undefined) {
    if (verdicts.size >= keptVerdicts) verdicts.clear()
    verdict = parses(code)
    verdicts.set(code, verdict)
  }
  return verdict
}

// The library's `validateUnitString` prints what its parser throws to standard output, where findings go.
function parses(code: string): boolean {
  try {
    const [unit, corrected] = ucum.UcumLhcUtils.getInstance().uStrParser_.parseString(code, 'validate', false)
    return Boolean(unit) && corrected === code
  } catch {
    return false
  }
}
