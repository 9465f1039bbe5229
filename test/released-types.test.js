import {readFileSync} from 'node:fs'
import {expect, test} from 'vitest'
import {typeErrorsIn} from './support/type-check.js'

// The declarations are those of the last build.
test('TypeScript that was written against the first release still compiles', async () => {
  const code = readFileSync(new URL('fixtures/released-usage.ts', import.meta.url), 'utf8')
  expect(await typeErrorsIn({'released-usage.mts': code})).toBe('')
})

test('the forms that the released types lack have types of their own', async () => {
  const code = `
    import {type ChannelDefinition, channel, defineChannel, serve, type StepDefinition} from '@rehl7/channel'
    import {listen, type Responder, type ServerOptions} from '@rehl7/mllp'
    import {type FileTableSpec, get, type ProfileSpec, type Root, type Segment, select} from 'rehl7'

    declare const tree: Root
    declare const options: {version: string} | undefined
    export const segment: Segment | undefined = select(tree, 'PID', options)
    export const isGroup = select<string>(tree, 'PID')?.type === 'group'
    // @ts-expect-error: a number is no option
    get(tree, 'PID-5', 1)

    const steps: StepDefinition[] = [
      {where: 'PID-8 = F'},
      {filter: (message) => message.id !== ''},
      {kind: 'transformer', transform: ({text}) => [{format: 'text', body: text}]}
    ]
    const lab: ChannelDefinition = {
      name: 'lab',
      source: {kind: 'mllp', port: 0},
      ingestion: steps,
      routes: [{name: 'out', steps, destination: (message) => message.id}]
    }
    serve([lab, defineChannel(lab), channel('other', lab.source).use({where: 'PID-8 = F'})])

    const server: ServerOptions<Responder> = {handlers: {'*': (message) => [message, 'MSH|']}}
    listen(server)
    listen({handlers: {'*': (_, {bytes}) => bytes}})

    export default {name: 'wards', tables: {Wards: {file: 'wards.csv'}}} satisfies ProfileSpec<FileTableSpec>`
  expect(await typeErrorsIn({'wider.mts': code})).toBe('')
})
