// For each point: its id, the example that it starts from, a change that passes, and one that fails.
// A change gives encoded text by path, or is a function of the message's text.
const replace = (from, to) => (text) => text.replace(from, to)
const append = (line) => (text) => `${text}${line}\r`
const swap = (a, b) => (text) => text.replaceAll(a, b)
const value = (type, text) => ({'OBX-2': type, 'OBX-5': text, 'OBX-6': ''})
const pair = (id, path, good, bad, example = 'report') => [id, example, {[path]: good}, {[path]: bad}]
const typed = (id, type, good, bad) => [id, 'report', value(type, good), value(type, bad)]
const declaring = (name, text) => text.replace('|AUS||', `|AUS|${name}|`)
const accented = (name) => (text) => declaring(name, text).replace('Lenn', 'Léon')
const display = (type, code, text) => ({'OBX[3]-2': type, 'OBX[3]-3': `${code}^^AUSPDI`, 'OBX[3]-5': text})
const secondOrder = (number) => (text) =>
  text + text.slice(text.indexOf('OBR|')).replace('OBR|1', 'OBR|2').replace('25-88107', number)

const number = 'A1^Saltbush Medical^SB1^L'
const pdf = '^application^PDF^base64^JVBERg=='
const pointer = 'r/1^&https://lab.example/&URI^image^png'
const doctor = '1^Okonedo^Ines^^^^^^AUSHICPR'

const coded = (type, [needs, stray, alternateNeeds, alternateStray]) => [
  typed(needs, type, 'A^a^SCT', 'A^a'),
  typed(stray, type, '^a', '^a^SCT'),
  typed(alternateNeeds, type, 'A^a^SCT^B^b^L', 'A^a^SCT^B^b'),
  typed(alternateStray, type, 'A^a^SCT^^b', 'A^a^SCT^^b^L')
]

export const points = [
  ['000001', 'request', {}, {'MSH-6': ''}],
  pair('000001.2', 'MSH-6', 'Lab^1.2.36.1.2001.1003.0.8003620000000000^ISO', 'Lab^W1^L', 'request'),
  pair('000001.2.1', 'MSH-6', 'Lab^7731^AUSNATA', '^7731^AUSNATA', 'request'),
  pair('000002', 'OBR-3', number, ''),
  pair('000003', 'OBR-2', '', 'A1^Saltbush Medical'),
  pair('000004.1', 'OBR-3', number, 'A1', 'request'),
  pair('000005', 'ORC-2', number, 'A1^^SB1^L'),
  pair('000006', 'ORC-3', number, 'A1^Lab^^L'),
  pair('000007', 'ORC-4', number, 'A1^Lab^SB1'),
  ['000008', 'report', {}, replace(/OBX\|3.*\r/, '')],
  pair('000008.1', 'OBX[3]-3', 'PIT^^AUSPDI', 'DOC^^AUSPDI'),
  ['000008.1.3', 'report', display('ED', 'PDF', pdf), display('FT', 'PDF', 'text')],
  [
    '000008.1.5',
    'report',
    append('OBX|4|ST|AUSETAV1^^L||c2ln||||||F'),
    append('OBX|4|NM|2075-0^Chloride^LN||99||||||F')
  ],
  ['000019', 'report', {'OBX[3]-5': 'x'.repeat(16_770_000)}, {'OBX[3]-5': 'x'.repeat(16_777_000)}],
  pair('000020', 'MSH-9.2', 'R01', 'Z01'),
  ['000021', 'report', value('FT', 'high'), value('TX', 'high')],
  ['000023', 'request', {}, append('NTE|1||Fasting')],
  ['000023.1', 'report', {}, append('ZPI|1')],
  ['000024.1', 'request', {}, swap('|', '!')],
  ['000024.2', 'request', {}, swap('^', '!')],
  ['000024.3', 'request', {}, swap('&', '!')],
  ['000024.4', 'request', {}, swap('~', '!')],
  ['000024.5', 'request', {}, swap('\\', '!')],
  ['000028', 'report', secondOrder('25-88108'), secondOrder('25-88107')],
  pair('000032', 'OBR-24', 'HM', 'BIO'),
  pair('000033', 'OBX-3', '2947-0^Sodium^LN', 'NA^Sodium^L'),
  pair('000034.1', 'OBX-3', '2951-2^Sodium^LN^NA^Sodium^L', 'NA^Sodium^99W^39972003^Sodium^SCT'),
  typed('000034.2', 'CE', '260385009^Negative^SCT^N^Negative^L', 'N^Negative^L^260385009^Negative^SCT'),
  pair('000040.1', 'MSH-12.1', '2.4', '2.3.1', 'acknowledgement'),
  pair('000040.2', 'MSH-12.2', 'AUS&Australia&ISO3166_1', 'AUS&&ISO3166_1', 'acknowledgement'),
  pair('000040.3', 'MSH-12.3', 'HL7AU-OO-201701&&L', 'HL7AU-OO-201701&Pathology&L'),
  pair('000041', 'MSH-17', 'NZL', '', 'acknowledgement'),
  pair('000042', 'MSH-19', 'en^English^ISO639', 'fr^French^ISO639', 'acknowledgement'),
  ['00044.0.1', 'report', value('SN', '>^5'), value('ZX', '5')],
  pair('00044.1.1', 'PID-3', '1^^^A^MR', '^^^A^MR'),
  pair('00044.1.2', 'PID-3', '1^^^A^MR~2^^^B^MC', '1^^^A^MR~2^^^^MC'),
  pair('00044.1.3', 'PID-3.5', 'NNAUS', 'URN'),
  pair('00044.3.1', 'OBX-18', 'E1^Lab', '^Lab'),
  ...coded('CE', ['00044.4.1', '00044.4.2', '00044.4.5', '00044.4.6']),
  pair('00044.4.3', 'OBR-4', 'E^Electrolytes^L', 'E^^L'),
  typed(
    '00044.4.4',
    'CE',
    'LA6577-6^Negative^LN^260385009^Negative^SCT',
    '260385009^Negative^SCT^LA6577-6^Negative^LN'
  ),
  pair('00044.4.8', 'OBR-4', 'A^a^L^B^b^99W', 'A^a^L^B^b^L'),
  ...coded('CNE', ['00044.5.1', '00044.5.2', '00044.5.4', '00044.5.5']),
  typed('00044.5.3', 'CNE', 'A^a^SCT', 'A^^SCT'),
  ...coded('CWE', ['00044.6.1', '00044.6.2', '00044.6.4', '00044.6.5']),
  typed('00044.6.3', 'CWE', 'A^a^SCT', 'A^^SCT'),
  pair('00044.7.1', 'OBR-16', doctor, doctor.slice(1)),
  pair('00044.7.2', 'OBR-16', doctor, '1^Okonedo^Ines'),
  pair('00044.7.3', 'OBR-16.10', 'D', 'Q'),
  pair('00044.7.4', 'OBR-16.13', 'NPI', 'PROV'),
  pair('00044.7.5', 'OBR-16.2', 'Okonedo', '&van'),
  pair('00044.7.6', 'OBR-16.3', 'Ines', ''),
  pair('00044.8.1', 'OBR-7', '20250611', '2025061108'),
  typed('00044.10.1.1', 'ED', pdf, '^^pdf^Base64^JVBERg=='),
  typed('00044.10.1.2', 'ED', pdf, '^application^^Base64^JVBERg=='),
  typed('00044.10.1.3', 'ED', pdf, '^application^pdf^^JVBERg=='),
  typed('00044.10.1.4', 'ED', pdf, '^application^pdf^Base64'),
  typed('00044.10.1.5', 'ED', '^APPLICATION^Pdf^BASE64^JVBERg==', '^text^pdf^Base64^JVBERg=='),
  typed('00044.10.1.6', 'ED', '^IM^JPEG^Base64^/9j/', '^AU^JPEG^Base64^/9j/'),
  typed('00044.11.1.1', 'RP', pointer, pointer.slice(3)),
  typed('00044.11.1.2', 'RP', pointer, 'r/1^^image^png'),
  typed('00044.11.1.3', 'RP', pointer, pointer.replace('image', '')),
  typed('00044.11.1.4', 'RP', pointer, pointer.replace('png', '')),
  typed('00044.11.1.5', 'RP', pointer, pointer.replace('image', 'audio')),
  typed('00044.11.1.5.2', 'RP', pointer, pointer.replace('^&', '^Lab&')),
  typed('00044.11.1.6', 'RP', 'r/1^Lab^IM^GIF', 'r/1^Lab^TX^GIF'),
  pair('00046.1.2', 'OBX[3]-5', '10\\S\\9', '10^9'),
  pair('00046.1.3', 'OBR-4', 'UE^Urea \\T\\ electrolytes^L', 'UE^Urea & electrolytes^L'),
  pair('00046.1.5', 'OBX[3]-5', 'either\\E\\or', 'either\\or'),
  pair('00047.1', 'MSH-15', 'AL', 'NE'),
  pair('00047.2', 'MSH-16', 'AL', ''),
  ['00048.1', 'report', {'MSH-18': 'ASCII'}, accented('')],
  ['00048.2', 'report', {'MSH-18': '8859/1'}, {'MSH-18': '8859/1', 'OBX[3]-5': 'a\tb'}],
  pair('00048.3.1', 'MSH-18', '8859/1', '8859/2'),
  [
    '00048.3.3',
    'report',
    (text) => Buffer.from(accented('8859/1')(text), 'latin1'),
    (text) => Buffer.from(accented('UNICODE UTF-8')(text), 'latin1')
  ],
  ['00048.4', 'report', (text) => `\ufeff${accented('UNICODE UTF-8')(text)}`, accented('UNICODE UTF-8')],
  pair('00049.1', 'MSH-9.1', 'ORU', ''),
  pair('00049.2', 'MSH-9.2', 'R01', ''),
  pair('00049.3', 'MSH-9.3', 'ORU_R01', ''),
  pair('00050.1.4', 'OBX-6.1', '10*9/L', 'MMOL/L'),
  pair('00050.1.5', 'OBX-6.3', 'UCUM', 'ISO+'),
  pair('00060.1', 'PID-1', '1', ''),
  ['00060.3', 'report', {...value('', ''), 'OBX-11': 'X'}, value('', '')],
  ['00101.2', 'report', display('ED', 'HTML', '^text^HTML^A^<p/>'), value('ED', '^application^pdf^Hex^25504446')]
]
