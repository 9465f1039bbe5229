// Writes docs/rules.md from the rules and their examples. With `--check`, it fails when the page is out of date.
import {readFileSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {builtInRules} from '../packages/rehl7/dist/index.js'
import {conclude} from './packages.mjs'
import {root} from './workspace.mjs'

const block = (text) => `\`\`\`hl7\n${text.replace(/[␍␊](?!$)/g, '$&\n')}\n\`\`\``

function example({input, options, findings, fixed}) {
  const given = options ? ` with \`${JSON.stringify(options)}\`` : ''
  if (input === '') return `An empty file${given}:\n\n> ${findings[0]}`
  const parts = [
    `${findings.length > 0 ? 'Not fine' : 'Fine'}${given}:`,
    block(input),
    ...findings.map((reason) => `> ${reason}`)
  ]
  return [...parts, ...(fixed ? ['After `--fix`:', block(fixed)] : [])].join('\n\n')
}

const level = ({optional, severity = 'warning'}) => (optional ? 'off' : severity)
const fixes = ({examples = []}) => (examples.some(({fixed}) => fixed) ? 'yes' : '')

const page = `<!-- Made by scripts/rules-page.mjs from the rules themselves. -->

# Rules

Set any rule to \`off\`, \`info\`, \`warning\` or \`error\`: with \`--rule ID=SEVERITY\`, under \`rules\` in the [configuration](command.md#configuration) or the options of \`validate\`, or with \`.use(rule, severity)\`. What you set holds for all its findings, also those that the rule would grade otherwise. The code is that of HL7 table 0357.

| Rule | Default | Code | Fix | Checks |
| --- | --- | --- | --- | --- |
${builtInRules.map((rule) => `| [\`${rule.id}\`](#${rule.id}) | ${level(rule)} | ${rule.code ?? '207'} | ${fixes(rule)} | ${rule.summary} |`).join('\n')}

In the examples, a line break stands for a carriage return, unless \`␍\` and \`␊\` show the line ends. Rules without examples need a guide; see [Guides](guides.md).

${builtInRules.map(({id, summary, details, examples = []}) => [`## ${id}`, [summary, details].filter(Boolean).join(' '), ...examples.map(example)].join('\n\n')).join('\n\n')}

## limit

A message is past one of the [limits](limits.md), and was not checked, or not to its end. It is always an error.

## unreadable

A message in XML or JSON is malformed, and was not checked. It is always an error.
`

const file = join(root, 'docs/rules.md')
if (!process.argv.includes('--check')) writeFileSync(file, page)
conclude(
  readFileSync(file, 'utf8') === page ? [] : ['docs/rules.md is out of date: run `npm run generate`'],
  'docs/rules.md is up to date'
)
