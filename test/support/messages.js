// Invented messages that are valid against 2.5.1.

export const header = (type = 'ORU^R01^ORU_R01', version = '2.5.1') =>
  `MSH|^~\\&|LAB|ELM|EHR|OAK|20240305101500||${type}|C1|P|${version}`

export const lines = (...segments) => segments.map((segment) => `${segment}\r`).join('')

export const patient = 'PID|1||701^^^ELM&1.2.3&ISO^MR~702^^^OAK^PI||Quillon^Mara||19800203|F'

export const admission = lines(header('ADT^A01^ADT_A01'), 'EVN||20240305', patient, 'PV1|1|I')

export const report = lines(
  header(),
  patient,
  'OBR|1||F1|CHEM^Chemistry^L',
  'OBX|1|NM|NA^Sodium^L||140|mmol/L|||||F',
  'NTE|1||Salt \\T\\ water',
  'OBX|2|CE|COL^Colour^L||Y^Yellow^L||||||F',
  'OBR|2||F2|HB^Haemoglobin^L',
  'OBX|1|NM|HB^Haemoglobin^L||135|g/L|||||F'
)
