import {join} from 'node:path'
import {importProfile} from '@rehl7/profile-tools'
import {loadProfile} from 'rehl7'
import {parseCodeMap} from 'rehl7/transform'
import {loadMapping} from 'rehl7/transform/files'
import {expect, test} from 'vitest'
import {folderWith} from './support/command.js'

const around = (before, hex) => Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from('\r\n')])
const tableWith = (hex) => around('From,To,Text\r\nA,1,Plain\r\nB,2,', hex)
const cyrillic = 'caf0eee2fc'

test.each([
  ['Кровь in Windows-1251', cyrillic],
  ['Ж in Windows-1251', 'c6'],
  ['Да in Windows-1251', 'c4e0'],
  ['Αίμα in Windows-1253', 'c1dfece1'],
  ['Białko in Windows-1250', '426961b36b6f'],
  ['Vyšetření in Windows-1250', '56799a6574f8656eed'],
  ['Düşük in Windows-1254', '44fcfefc6b'],
  ['男 in GBK', 'c4d0'],
  ['HIV抗体阳性 in GBK', '484956bfb9cce5d1f4d0d4'],
  ['男 in Shift JIS', '926a'],
  ['血液 in Shift JIS', '8c8c8974'],
  ['カリウム in Shift JIS', '834a838a83458380'],
  ['혈액 in EUC-KR', 'c7f7bed7'],
  ['Süd in the code page of DOS', '538164'],
  ['Süd in Mac Roman', '539f64'],
  ['UTF-8 with a character cut short', '53c3bc6420c3']
])('a code table with %s is refused with its line and the remedy', (_, hex) => {
  expect(() => parseCodeMap(tableWith(hex), {file: 'a.csv'})).toThrow(/^a\.csv:3: Unexpected .*"CSV UTF-8"/)
})

const high = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const western = (text) =>
  Uint8Array.from(text, (sign) => (high.includes(sign) ? 0x80 + high.indexOf(sign) : sign.charCodeAt(0)))

test.each([
  'Größe der Gefäße: Übelkeit „größer“ ÄRZTE',
  'Hémoglobine à jeun créée « cœur » d’hôpital l’œsophage À ÉTÉ n° 3',
  '¿Año? Niño pingüino 1º 2ª ¡Sí!',
  'Concentração é AVALIAÇÃO',
  'Università è più',
  'Blodprøve på sår Ø',
  'Päättää hääyö Å',
  'Blóðþrýstingur',
  'Patiënt ’s ochtends',
  'ß-HCG und ß2-Mikroglobulin',
  '5 µmol/L ± 2 at 36°–38° or 37 °C per m² 10³/µL 3×10 ½ 5 ‰',
  'Sjögren’s “Ménière” Guillain–Barré A17.0† Test® £5 5 € …'
])('Windows-1252 is read: %s', (text) => {
  expect(parseCodeMap(western(`From,To,Text\nA,1,${text}`)).get('A')).toEqual([{to: '1', text}])
})

test('any script is read from UTF-8', () => {
  expect(parseCodeMap(Buffer.from('From,To,Text\nA,1,Кровь 血液')).get('A')).toEqual([{to: '1', text: 'Кровь 血液'}])
})

test('a value set and a mapping in another code page are refused', async () => {
  const folder = folderWith({
    'profile.yaml': 'name: A\nextends: 2.5.1\ntables:\n  Kinds: {file: kinds.csv}\n',
    'kinds.csv': around('Code,Name\nB,', cyrillic),
    'mapping.yaml': around('formatVersion: 1\nsteps:\n  - set: OBR-15\n    value: ', cyrillic)
  })
  await expect(loadProfile(join(folder, 'profile.yaml'))).rejects.toThrow('kinds.csv:2: Unexpected `Êðîâü`')
  await expect(loadMapping(join(folder, 'mapping.yaml'))).rejects.toThrow('mapping.yaml:4: Unexpected `Êðîâü`')
})

test('an import of tables in another code page warns', () => {
  expect(importProfile(around('Segment,SEQ,Usage,Element name\nPID,8,R,', cyrillic)).problems).toMatchObject([
    {line: 2, severity: 'warning', reason: expect.stringContaining('`Êðîâü`')}
  ])
})
