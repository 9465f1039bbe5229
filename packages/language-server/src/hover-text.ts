import type {Hover} from '@rehl7/editor'

/** Text from a message or a guide must not turn into a link, an image or HTML. */
function literal(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>&~|!#$:@]|(?<=www)\./gi, '\\$&')
}

export function hoverMarkdown({path, names, facts, value, meaning}: Hover): string {
  const fence = '`'.repeat(Math.max(2, ...(value?.match(/`+/g) ?? []).map(({length}) => length)) + 1)
  const blocks = [
    `**${literal(path)}** ${literal(names.join(' › '))}`.trimEnd(),
    value && `${fence}text\n${value}\n${fence}`,
    meaning && literal(meaning),
    facts.map(([label, text]) => `- ${label}: ${literal(text)}`).join('\n')
  ]
  return blocks.filter(Boolean).join('\n\n')
}

export function hoverPlainText({path, names, facts, value, meaning}: Hover): string {
  const lines = [['Value', value], ['Meaning', meaning], ...facts].filter(([, text]) => text)
  return [`${path} ${names.join(' › ')}`.trimEnd(), ...lines.map((line) => line.join(': '))].join('\n')
}
