import {parse, rehl7, set} from 'rehl7'
import {unified} from 'unified'
import {describe, expect, onTestFinished, test} from 'vitest'
import {ids, running} from '../../../test/support/channels.js'
import {folderWith} from '../../../test/support/command.js'
import {admission, eventually, msa, rawClient} from '../../../test/support/network.js'
import {channel, defineChannel, loadChannel, serve} from '../dist/index.js'

const isAdmission = (message) => message.get('MSH-9.2') === 'A01'
const json = {kind: 'http', port: 0, format: 'json'}

describe('filters', () => {
  test('get their `kind` from `defineChannel`, a builder and `loadChannel`', async () => {
    const source = {kind: 'mllp', port: 0}
    const steps = [{filter: isAdmission}, {where: 'PID-8 = F'}]
    const complete = [
      {kind: 'filter', filter: isAdmission},
      {kind: 'where', where: 'PID-8 = F'}
    ]
    const defined = defineChannel({name: 'lab', source, ingestion: steps, routes: [{name: 'out', steps}]})
    expect(defined).toEqual({name: 'lab', source, ingestion: complete, routes: [{name: 'out', steps: complete}]})
    expect(defineChannel(defined)).toBe(defined)
    expect(steps[1]).toEqual({where: 'PID-8 = F'})
    expect(channel('lab', source).use(steps[0]).use(steps[1]).build().ingestion).toEqual(complete)
    const folder = folderWith({'lab.json': JSON.stringify({name: 'lab', source, ingestion: [steps[1]]})})
    expect((await loadChannel(`${folder}/lab.json`)).ingestion).toEqual([{kind: 'where', where: 'PID-8 = F'}])
  })

  test.each([
    [{ingestion: [{where: 'PID-8 F'}]}, /ingestion.*Unexpected `F` at character 7/],
    [{ingestion: [{kind: 'filter'}]}, 'filter: Missing setting'],
    [{ingestion: [{kind: 'filter', filter: isAdmission, where: 'PID-8 = F'}]}, 'where: Unknown setting'],
    [{ingestion: [{filter: isAdmission, where: 'PID-8 = F'}]}, 'where: Unknown setting'],
    [{source: json, ingestion: [{where: 'PID-8 = F'}]}, 'Unexpected `where` for the format `json`']
  ])('%j stops the start', async (settings, reason) => {
    await expect(running(settings)).rejects.toThrow(reason)
  })

  test('`key` and `match` take a path with a filter', async () => {
    const seen = []
    let release
    const held = new Promise((resolve) => {
      release = resolve
    })
    const destination = async (message) => {
      if (message.get('MSH-10') === '1') await held
      seen.push(message.get('MSH-10'))
    }
    const {ask} = await running({
      key: 'PID-3[5=MR].1',
      ingestion: [{kind: 'match', values: {'PID-3[5=MR].4': 'NORTH'}}],
      routes: [{name: 'out', destination}]
    })
    const lists = ['7^^^^PI~8^^^NORTH^MR', '6^^^^PI~8^^^NORTH^MR', '5^^^NORTH^PI~4^^^SOUTH^MR', '7^^^^PI~9^^^NORTH^MR']
    for (const [index, list] of lists.entries())
      await ask(`MSH|^~\\&|||||20240101||ADT^A01|${index + 1}|P|2.5.1\rPID|1||${list}\r`)
    await eventually(() => expect(seen).toEqual(['4'])).finally(release)
    await eventually(() => expect(seen).toEqual(['4', '1', '2']))
  })

  test.each([
    ['a function', isAdmission],
    ['an object', {kind: 'filter', filter: async (message) => isAdmission(message)}],
    ['a condition', {kind: 'where', where: 'MSH-9.1 = ADT and MSH-9.2 != A08'}],
    ['a condition without a kind', {where: 'MSH-9.2 = A01'}],
    ['a match', {kind: 'match', values: {'MSH-9.1': 'ADT', 'MSH-9.2': ['A01', 'A04']}}],
    [
      'a transformer that gives null',
      {kind: 'transformer', transform: (message) => (isAdmission(message) ? message : null)}
    ]
  ])('%s at ingestion stops everything after it', async (_, filter) => {
    const later = []
    const {ask, delivered, letters, metrics} = await running({
      ingestion: [filter, (message) => later.push(message) > 0]
    })
    expect(msa(await ask(admission('1', {type: 'ADT^A08'})))).toBe('AA|1')
    await ask(admission('2'))
    await eventually(() => expect(ids(delivered)).toEqual(['2']))
    expect([ids(later), await letters()]).toEqual([['2'], []])
    expect(await metrics()).toContain('rehl7_messages_total{channel="test",outcome="filtered"} 1')
  })

  test('in a route it stops only that route, and routes share no changes', async () => {
    const [some, every] = [[], []]
    const rename = {kind: 'transformer', transform: (message) => message.set('PID-5.1', 'A|B')}
    const {ask} = await running({
      routes: [
        {name: 'some', steps: [rename, isAdmission], destination: (message) => some.push(message.get('PID-5.1'))},
        {name: 'down', destination: () => Promise.reject(new Error('down'))},
        {name: 'every', destination: {kind: 'function', deliver: (message) => every.push(message.get('PID-5.1'))}}
      ]
    })
    await ask(admission('1', {type: 'ADT^A08'}))
    await ask(admission('2'))
    await eventually(() => expect([some, every]).toEqual([['A|B'], ['Quill', 'Quill']]))
  })
})

test.each([
  [
    'a result',
    {kind: 'validator', validate: () => ({valid: false, errors: ['No ward', 'No|bed']})},
    ['No ward', 'No|bed']
  ],
  ['a result without reasons', {kind: 'validator', validate: () => ({valid: false})}, ['Refused by a validator']],
  [
    'a throw',
    {kind: 'validator', validate: () => Promise.reject(new Error('No ward'))},
    ['No ward'],
    [expect.stringMatching(/^In step 1 of ingestion, the validator, at /)]
  ],
  ['required segments', {kind: 'segments', required: ['PID', 'IN1']}, ['Missing required segment `IN1`']],
  ['a profile', {kind: 'profile'}, [expect.stringContaining('`PID-3`')]],
  ['a processor', unified().use(() => (_, file) => file.fail('No ward')), ['No ward']]
])('invalid by %s is answered with its reasons, counted, and kept once', async (_, step, reasons, notes = []) => {
  const {ask, delivered, letters, metrics} = await running({ingestion: [step]})
  const message = admission('1').replace('P1^^^NORTH^MR', '')
  await ask(message)
  const reply = await ask(message)
  expect(msa(reply)).toBe('AE|1')
  expect(
    reply
      .split('\r')
      .filter((line) => line.startsWith('ERR'))
      .map((line) => line.split('|')[8].replace('\\F\\', '|'))
  ).toEqual(reasons)
  const kept = await letters()
  expect(kept).toMatchObject([{route: '_ingestion', cause: 'invalid', reasons: [...reasons, ...notes]}])
  expect([kept[0].entry.bytes.toString(), delivered]).toEqual([message, []])
  expect(await metrics()).toContain('outcome="invalid"} 2')
})

test('validators that are content let a message through', async () => {
  const ingestion = [() => ({valid: true}), () => {}].map((validate) => ({kind: 'validator', validate}))
  const {ask, delivered} = await running({ingestion: [...ingestion, {kind: 'profile', strict: true}]})
  await ask(admission('1'))
  await eventually(() => expect(delivered.map(({text}) => text)).toEqual([admission('1')]))
})

test.each([
  ['throws', 'filter', () => JSON.parse('Quill'), 'JSON'],
  ['throws what has no text', 'filter', () => Promise.reject(Object.create(null)), 'without a message'],
  ['forgets to return', 'filter', () => {}, 'expected a boolean'],
  ['hangs', 'validate', () => new Promise(() => {}), 'did not finish in 50 ms'],
  ['gives a bare false', 'validate', () => false, 'Unexpected result of a validator'],
  ['gives bare text', 'transform', () => 'MSH', 'Unexpected result of a transformer'],
  ['empties the tree', 'transform', () => ({format: 'hl7', body: parse('')}), 'one HL7 v2 message'],
  [
    'keeps a variable that JSON cannot hold',
    'transform',
    (_, {variables}) => void variables.message.set('n', 1n),
    'BigInt'
  ]
])('a step that %s affects one message', async (_, key, bad, reason) => {
  const kind = {filter: 'filter', validate: 'validator', transform: 'transformer'}[key]
  const good = key === 'filter' ? true : undefined
  const step = {kind, [key]: (message, context) => (message.get('MSH-10') === '1' ? bad(message, context) : good)}
  const {ask, delivered, letters} = await running({ingestion: [step], stepTimeout: 50})
  expect([msa(await ask(admission('1'))), msa(await ask(admission('2')))]).toEqual(['AE|1', 'AA|2'])
  await eventually(() => expect(ids(delivered)).toEqual(['2']))
  const [letter, ...others] = await letters()
  expect([letter.cause, letter.reasons[0], others]).toEqual(['failed', expect.stringContaining(reason), []])
})

test('a step that throws in a route makes a dead letter of that route, which can be replayed', async () => {
  const delivered = []
  let mended = false
  const step = (message) => mended || message.get('MSH-10') !== '1' || Promise.reject(new Error('bug'))
  const {ask, letters, replay} = await running({
    routes: [{name: 'out', steps: [step], destination: (message) => delivered.push(message)}]
  })
  for (const id of ['1', '2']) await ask(admission(id))
  await eventually(() => expect(ids(delivered)).toEqual(['2']))
  const [letter] = await letters()
  expect(letter).toMatchObject({
    route: 'out',
    cause: 'failed',
    reasons: ['bug', expect.stringMatching(/^In step 1 of the route `out`, the filter `step`, at .*steps.test.js:\d+$/)]
  })
  mended = true
  await replay(letter.id)
  await eventually(() => expect(ids(delivered)).toEqual(['2', '1']))
})

test('a replayed message goes through ingestion again', async () => {
  let valid = false
  const {ask, letters, replay, delivered, metrics} = await running({
    ingestion: [{kind: 'validator', validate: () => ({valid})}]
  })
  await ask(admission('1'))
  const [{id}] = await letters()
  await replay(id)
  await eventually(async () =>
    expect([await metrics(), (await letters()).length]).toEqual([expect.stringContaining('"invalid"} 2'), 1])
  )
  valid = true
  await replay(id)
  await eventually(() => expect(ids(delivered)).toEqual(['1']))
  expect(await letters()).toEqual([])
})

test('steps get a logger, and message, channel and global variables', async () => {
  const seen = []
  const count = (_, {variables, logger}) => {
    variables.channel.set('count', variables.channel.get('count') + 1)
    variables.message.set('__proto__', {number: variables.channel.get('count')})
    logger.info('counted')
    return true
  }
  const destination = (_, {channel, route, variables}) =>
    seen.push([channel, route, variables.message.get('__proto__').number, variables.global.get('site')])
  const settings = {variables: {count: 10}, ingestion: [count], routes: [{name: 'out', destination}]}
  const {ask, logs} = await running(settings, {variables: {site: 'north'}})
  for (const id of ['1', '2']) await ask(admission(id))
  await eventually(() => expect(seen).toEqual([11, 12].map((number) => ['test', 'out', number, 'north'])))
  expect(logs.find(({msg}) => msg === 'counted')).toMatchObject({channel: 'test', id: expect.any(String)})
})

test('a step that clears MSH-18 changes no letter', async () => {
  const transform = (message) => message.set('MSH-18', '')
  const {ask, delivered} = await running({ingestion: [{kind: 'transformer', transform}]})
  await ask(admission('1', {name: '\xa3uk', asks: '|||8859/2'}))
  await eventually(() => expect(delivered).toHaveLength(1))
  expect(delivered[0].get('PID-5')).toBe('Łuk')
})

describe('unified processors', () => {
  const rename = () => (tree) => set(tree, 'PID-5.2', 'Zoë')
  function toJson() {
    this.compiler = (tree) => `{"segments": ${tree.children[0].children.length}.0}`
  }

  test('change the tree, in its own character set', async () => {
    const ingestion = [
      rehl7().use(rename),
      {kind: 'processor', processor: unified().use(() => (tree) => set(tree, 'PV1-2', 'O'))}
    ]
    const {ask, delivered} = await running({source: {kind: 'mllp', port: 0, encoding: 'iso-8859-2'}, ingestion})
    await ask(admission('1', {name: '\xa3uk'}))
    await eventually(() =>
      expect(delivered.map((message) => [message.get('PID-5'), message.get('PV1-2')])).toEqual([['Łuk^Zoë', 'O']])
    )
  })

  test('with another compiler, change the format', async () => {
    const {ask, delivered} = await running({ingestion: [unified().use(toJson)]})
    await ask(admission('1'))
    await eventually(() =>
      expect(delivered.map(({format, text}) => [format, text])).toEqual([['json', '{"segments": 4.0}']])
    )
  })
})

describe('JSON', () => {
  test('is checked against a schema', async () => {
    const schema = {
      type: 'object',
      required: ['mrn'],
      properties: {born: {type: 'string', format: 'date'}},
      additionalProperties: false
    }
    const {post, letters} = await running({source: json, ingestion: [{kind: 'schema', schema}]})
    const response = await post('{"born": "2020-13-01", "x": 1}')
    expect([response.status, (await response.json()).errors]).toEqual([
      422,
      [
        "/ must have required property 'mrn'",
        '/ must NOT have additional properties: x',
        '/born must match format "date"'
      ]
    ])
    expect((await post('{"born":')).status).toBe(422)
    expect(await letters()).toHaveLength(2)
  })

  test.each([
    [0.1, '36.8', 200],
    [0.1, '-0.3', 200],
    [0.01, '1234567890.12', 200],
    [1e-8, '3e-7', 200],
    [2, '1e21', 200],
    [0.1, '36.85', 422],
    [0.1, '36.80000000001', 422],
    [1, '1e-12', 422]
  ])('`multipleOf: %d` answers %s with %i', async (multipleOf, body, status) => {
    const {post} = await running({source: json, ingestion: [{kind: 'schema', schema: {multipleOf}}]})
    const response = await post(body)
    const errors = status === 200 ? [] : [`/ must be multiple of ${multipleOf}`]
    expect([response.status, (await response.json()).errors]).toEqual([status, errors])
  })

  test('a schema may have keywords and formats of its own, and the log says what is not checked', async () => {
    const properties = {mrn: {type: 'string', format: 'mrn', example: '701', unit: 'none'}}
    const schema = {'x-owner': 'lab', properties, required: ['mrn']}
    const {post, logs} = await running({source: json, ingestion: [{kind: 'schema', schema}]})
    expect([(await post('{"mrn": "7"}')).status, (await post('{"mrn": 7}')).status]).toEqual([200, 422])
    expect(logs.flatMap(({note}) => note ?? [])).toEqual([
      'unknown keyword: "example"',
      'unknown keyword: "unit"',
      expect.stringContaining('unknown format "mrn"')
    ])
  })

  test('keeps the spelling of numbers through an edit, and `__proto__` is a key like any other', async () => {
    const transform = (message) => {
      message.set('note[0].text', `${message.get('name[0].family')} ${message.get('constructor')}`)
      message.set('__proto__.polluted', 'yes')
    }
    const {post, delivered} = await running({source: json, ingestion: [{kind: 'transformer', transform}]})
    await post('{"value": 5.10, "id": 12345678901234567890, "name": [{"family": "Q\\"1"}]}')
    await eventually(() => expect(delivered).toHaveLength(1))
    expect(delivered[0].text).toBe(
      '{"value":5.10,"id":12345678901234567890,"name":[{"family":"Q\\"1"}],"note":[{"text":"Q\\"1 undefined"}],"__proto__":{"polluted":"yes"}}'
    )
    expect(['value', 'id'].map((path) => delivered[0].get(path))).toEqual(['5.10', '12345678901234567890'])
    expect({}.polluted).toBeUndefined()
  })

  const results = '[{"id":12345678901234567890,"value":5.1},{"id":12345678901234567891,"value":5.10}]'
  const edit = (change) => (message) => void change(message.body)
  const anew = (make) => (message) => ({format: 'json', body: make(message.body)})

  test.each([
    [results, edit((body) => body.shift()), '[{"id":12345678901234567891,"value":5.10}]'],
    ['{"id":12345678901234567891}', anew(({id}) => ({ids: [id]})), '{"ids":[12345678901234567891]}'],
    ['{"value":5.10,"n":1.0}', anew((body) => ({...body, n: 2, m: 1})), '{"value":5.10,"n":2,"m":1}'],
    ['["","\\\\",1.0,"\\"2.0"]', edit((body) => body.push(3)), '["","\\\\",1.0,"\\"2.0",3]'],
    ['{ "value": 5.10 }', edit(() => {}), '{ "value": 5.10 }']
  ])('numbers keep their digits when a step rearranges %s', async (text, transform, expected) => {
    const {post, delivered} = await running({source: json, ingestion: [{kind: 'transformer', transform}]})
    await post(text)
    await eventually(() => expect(delivered).toHaveLength(1))
    expect(delivered[0].text).toBe(expected)
  })

  test.each([
    [results, anew((body) => body.map(({id}) => id)), 'which of several long numbers'],
    ['{"value":"<15"}', anew(({value}) => ({value: Number(value)})), 'Unexpected NaN for `value`'],
    ['{"name":[]}', (message) => message.set('name.family', 'Quill'), 'unexpected `family` in a list'],
    [Buffer.from('\xef\xbb\xbf"Zo\xeb"', 'latin1'), () => {}, 'expected text in utf-8']
  ])('a value that would be lost or changed makes a dead letter, case %#', async (text, transform, reason) => {
    const {post, letters} = await running({source: json, ingestion: [{kind: 'transformer', transform}]})
    expect((await post(text)).status).toBe(422)
    expect((await letters()).map(({reasons}) => reasons[0])).toEqual([expect.stringContaining(reason)])
  })
})

test('delimited text is read by cell, and what is ambiguous is refused', async () => {
  const transform = (message) => message.set('B2', `${message.get('B2')};x`)
  const {post, delivered} = await running({
    source: {kind: 'http', port: 0, format: 'delimited'},
    ingestion: [(message) => message.get('A1') === 'name', {kind: 'transformer', transform}]
  })
  await post(Buffer.from('\ufeffname;value\r\nZoë;5,1\n', 'utf16le'))
  await eventually(() => expect(delivered.map(({text}) => text)).toEqual(['name;value\r\nZoë;"5,1;x"\r\n']))
  expect((await (await post('name,value\nZoe,5,1\n')).json()).errors[0]).toContain('line 2')
  expect((await (await post('name;value,unit\n')).json()).errors[0]).toContain('set `delimiter`')
  expect((await post('')).status).toBe(422)
})

test('the fluent form gives the same model, and channels share the global variables', async () => {
  const seen = []
  const deliver = (_, {variables}) => seen.push(variables.global.get('last'))
  const remember = (message, {variables}) => void variables.global.set('last', message.get('MSH-10'))
  const source = {kind: 'mllp', port: 0}
  const directory = folderWith()
  const first = channel('first', source)
    .filter(isAdmission)
    .transform(remember)
    .settings({directory})
    .route('out', (route) => route.validate(remember).to(deliver, {concurrency: 2}))
  expect(first.build()).toEqual({
    name: 'first',
    source,
    directory,
    ingestion: [
      {kind: 'filter', filter: isAdmission},
      {kind: 'transformer', transform: remember}
    ],
    routes: [{name: 'out', steps: [{kind: 'validator', validate: remember}], destination: deliver, concurrency: 2}]
  })
  const engine = await serve(
    [first, {name: 'second', source, directory, routes: [{name: 'out', destination: deliver}]}],
    {logLevel: 'silent'}
  )
  onTestFinished(() => engine.close())
  for (const name of ['first', 'second']) await (await rawClient(engine.addresses.get(name).port)).ask(admission(name))
  await eventually(() => expect(seen).toEqual(['first', 'first']))
})

test("a processor's plugins see the list that they were given, since rules share a pass with their neighbours", async () => {
  let seen
  const first = () => () => {}
  function second() {
    seen = this.attachers.map(([plugin]) => plugin)
  }
  await running({ingestion: [unified().use(first).use(second)]})
  expect(seen).toEqual([first, second])
})
