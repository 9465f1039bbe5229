// All people, places and numbers are invented.
const header = (type: string, id: string): string =>
  `MSH|^~\\&|ELMLAB|ELM GENERAL|EHR|OAK CLINIC|20240305101500+0100||${type}|${id}|P|2.5.1`
const patient = 'PID|1||7012345^^^ELM^MR||Quillon^Mara^Jo^^Ms^^L||19800203|F|||12 Larch Way^^Eastmere^NT^40112^USA^H'
const visit = 'PV1|1|I|WARD4^12^B||||4471^Harrowby^Ines^^^Dr'
const order =
  'OBR|1|P4401^EHR|F88231^ELMLAB|24326-1^Electrolytes^LN|||20240305083000|||||||||||||||20240305101000||CH|F'

const admission = (id: string, event: string): string[] => [
  header(`ADT^${event}^ADT_A01`, id),
  'EVN||20240305101400',
  patient,
  'NK1|1|Quillon^Oren|SPO^Spouse^HL70063',
  visit,
  'AL1|1|DA|70618^Penicillin^RXNORM|SV|Hives \\T\\ cough'
]

const lines: Record<string, string[]> = {
  'Lab result': [
    header('ORU^R01^ORU_R01', 'MSG0001'),
    patient,
    visit,
    order,
    'OBX|1|NM|2951-2^Sodium^LN||139|mmol/L|135-145|N|||F',
    'OBX|2|NM|2823-3^Potassium^LN||5.90|mmol/L|3.5-5.2|H|||F',
    'NTE|1||Slightly haemolysed.\\.br\\Please send a new sample.',
    'OBX|3|NM|2075-0^Chloride^LN||101|mmol/L|95-110|N|||F',
    'OBX|4|SN|2028-9^Carbon dioxide^LN||<^15|mmol/L|22-32|L|||F'
  ],
  'Result with faults': [
    header('ORU^R01^ORU_R01', 'MSG0002'),
    'PID|1||||Quillon^Mara^Jo^^Ms^^L||19800231|F',
    visit,
    order,
    'OBX|1|NM|2951-2^Sodium^LN||139|mmol/L|135-145|N|||F',
    'OBX|2|NM|2823-3^Potassium^LN||5,90|mmol/L|3.5-5.2|H|||F',
    'NTE|1||Slightly haemolysed.\\.br\\Please send a new sample.',
    'OBX|4|NM|2075-0^Chloride^LN||101|mmol/L|95-110|N'
  ],
  Admission: admission('MSG0003', 'A01'),
  Batch: ['BHS|^~\\&|ELMLAB|ELM GENERAL', ...admission('MSG0004', 'A04'), ...admission('MSG0005', 'A08'), 'BTS|2']
}

export const samples = new Map(Object.entries(lines).map(([name, segments]) => [name, `${segments.join('\n')}\n`]))
