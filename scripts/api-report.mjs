// Writes the public names, their types and the flags of the command to `api/`, so that a review shows each change of
// them. With `--check`, it fails when a report is out of date. A public type that holds `any` always fails.
import {execFileSync} from 'node:child_process'
import {existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
// TypeScript 7 has no stable API for reading declarations yet.
import ts from 'typescript5'
import {conclude, published} from './packages.mjs'
import {root} from './workspace.mjs'

const problems = []
const declarationOf = (target) =>
  typeof target === 'string' ? target.replace(/\.js$/, '.d.ts') : declarationOf(Object.values(target)[0])
const entries = published.flatMap(({name, folder, manifest}) =>
  Object.entries(manifest.exports ?? {})
    .filter(([key]) => !/\*|\.json$|^\.\/internal$/.test(key))
    .map(([key, target]) => ({
      name,
      folder,
      specifier: manifest.name + key.slice(1),
      file: join(folder, declarationOf(target))
    }))
)
const program = ts.createProgram(
  entries.map(({file}) => file),
  {module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true}
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({removeComments: true})
const resolved = (symbol) => (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const isTopLevel = (node) => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node)

function print(node) {
  const text = printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export |declare )+/, '')
    .replace(/^ *private .*\n/gm, '')
  return ts.isVariableDeclaration(node) ? `const ${text}` : text
}

function report({folder, specifier, file}) {
  const isOwn = (node) => node.getSourceFile().fileName.startsWith(join(folder, 'dist'))
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  const borrowed = exported.filter((symbol) => !resolved(symbol).declarations.some(isOwn)).map(({name}) => name)
  // The types that exported ones are made of are part of the promise, though they cannot be imported.
  const symbols = new Set(exported.map(resolved))
  const count = symbols.size
  const visit = (node) => {
    if (node.kind === ts.SyntaxKind.AnyKeyword) problems.push(`${specifier}: \`any\` in ${print(node.parent)}`)
    const symbol = ts.isIdentifier(node) ? resolved(checker.getSymbolAtLocation(node)) : undefined
    if (
      symbol?.declarations?.some((declaration) => declaration.parent && isOwn(declaration) && isTopLevel(declaration))
    )
      symbols.add(symbol)
    ts.forEachChild(node, visit)
  }
  const texts = []
  for (const symbol of symbols) {
    const own = symbol.declarations.filter(isOwn)
    own.forEach(visit)
    texts.push(own.map((node) => `${texts.length < count ? 'export ' : ''}${print(node)}`).join('\n'))
  }
  const again =
    borrowed.length > 0
      ? [`// From other packages\nexport {\n${borrowed.map((name) => `    ${name}`).join(',\n')}\n}`]
      : []
  return `## \`${specifier}\`\n\n\`\`\`ts\n${[...again, ...texts.filter(Boolean)].join('\n\n')}\n\`\`\`\n`
}

function usage(words) {
  const help = execFileSync(process.execPath, [join(root, 'packages/cli/dist/bin.js'), ...words, '--help'], {
    encoding: 'utf8'
  })
  const flags = [...help.matchAll(/^ {2}(-\S.*?)(?: {2}|$)/gm)].map(([, flag]) => `  ${flag}\n`).join('')
  const commands = [...(help.split('Commands:')[1] ?? '').matchAll(/^ {2}(?!help)([a-z-]+)/gm)]
  return `${help.split('\n')[0]}\n${flags}\n${commands.map(([, name]) => usage([...words, name])).join('')}`
}

const reports = new Map([['cli.md', `## The command\n\n\`\`\`\n${usage([]).trim()}\n\`\`\`\n`]])
for (const entry of entries)
  reports.set(`${entry.name}.md`, [reports.get(`${entry.name}.md`), report(entry)].filter(Boolean).join('\n'))

const folder = join(root, 'api')
if (!process.argv.includes('--check')) {
  rmSync(folder, {recursive: true, force: true})
  mkdirSync(folder)
  for (const [name, text] of reports) writeFileSync(join(folder, name), text)
}
for (const name of new Set([...reports.keys(), ...readdirSync(folder)])) {
  if (existsSync(join(folder, name)) && readFileSync(join(folder, name), 'utf8') === reports.get(name)) continue
  problems.push(`api/${name} is out of date. If the change is meant, run \`npm run generate\` and add a changeset`)
}
conclude(problems, `${reports.size} API reports are up to date`)
