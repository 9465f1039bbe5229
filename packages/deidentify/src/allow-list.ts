// What may stay. An element that nothing here names is removed.

export type Treatment =
  /** Replaced by a pseudonym. */
  | 'identifier'
  | 'name'
  /** The name of a facility or system, which gets a pseudonym but is not looked for in other fields. */
  | 'namespace'
  /** Kept when a table of the standard has it. */
  | 'code'
  /** The type of a universal id, which must come with it. One that no table has becomes `L`, for local. */
  | 'scheme'
  | 'number'
  /** Kept when it has the form that the standard gives a repeat pattern or a duration. */
  | 'timing'
  /** Treated as its own datatype is. */
  | 'datatype'

type Components = Readonly<Record<number, Treatment>>

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/))
const person: Components = {1: 'identifier', 2: 'name', 3: 'name'}
const codedPerson: Components = {...person, 9: 'datatype', 10: 'code', 13: 'code'}
const entity: Components = {1: 'identifier', 2: 'namespace', 3: 'namespace', 4: 'scheme'}
const pair: Components = {1: 'datatype', 2: 'datatype'}

const composites: readonly (readonly [datatypes: string, components: Components])[] = [
  ['CX', {1: 'identifier', 4: 'datatype', 5: 'code', 7: 'datatype', 8: 'datatype'}],
  ['CK CK_ACCOUNT_NO CM_PAT_ID CM_PAT_ID_0192 CM_PLACER CM_FILLER CM_GROUP_ID', {1: 'identifier'}],
  ['EI', entity],
  ['HD', {1: 'namespace', 2: 'namespace', 3: 'scheme'}],
  ['XPN', {1: 'name', 2: 'name', 7: 'code'}],
  ['PN', {1: 'name', 2: 'name'}],
  ['XCN PPN', codedPerson],
  ['CN CNN CNS CN_PERSON', person],
  ['XON', {1: 'namespace'}],
  ['NDL CM_NDL', {1: 'datatype', 2: 'datatype', 3: 'datatype'}],
  ['TS', {1: 'datatype'}],
  ['EIP CM_EIP DR CQ NR', pair],
  ['PT', {1: 'code', 2: 'code'}],
  ['OG', {1: 'identifier', 2: 'number', 3: 'number', 4: 'identifier'}],
  ['CQ_QUANTITY', {1: 'number'}],
  ['PRL CM_PRL CM_PARENT_RESULT', {1: 'datatype'}],
  ['SPS CM_SPS', {1: 'datatype', 4: 'datatype', 5: 'datatype'}],
  ['TQ', {1: 'datatype', 2: 'timing', 3: 'timing', 4: 'datatype', 5: 'datatype', 6: 'code', 9: 'timing', 12: 'number'}],
  [
    'RPT',
    {
      1: 'datatype',
      2: 'code',
      3: 'number',
      4: 'number',
      5: 'number',
      6: 'datatype',
      7: 'code',
      8: 'code',
      9: 'number',
      10: 'datatype'
    }
  ],
  ['ERL', {1: 'code', 2: 'number', 3: 'number', 4: 'number', 5: 'number', 6: 'number'}],
  ['ELD CM_ELD', {1: 'code', 2: 'number', 3: 'number', 4: 'datatype'}]
]

/** By the name of a datatype. Addresses, phones, locations, money and attachments are not here. */
export const allowedComponents: ReadonlyMap<string, Components> = new Map(
  composites.flatMap(([names, components]) => [...words(names)].map((name) => [name, components] as const))
)

/** Fields whose codes come from LOINC, SNOMED, a laboratory's own catalogue, a guide and the like, which no table lists. */
export const clinicalCodes = words(`
  OBX-3 OBX-5 OBX-6 OBX-8 OBX-17 OBX-20 OBR-4 OBR-9 OBR-12 OBR-15 OBR-26 OBR-27 OBR-31 OBR-44 OBR-45 OBR-50 ORC-7
  SPM-4 SPM-5 SPM-6 SPM-7 SPM-8 SPM-9 SPM-12 SPM-21 SPM-24 SPM-27 TQ1-2 TQ1-6 TQ1-13 TCD-1 PV2-3
  DG1-2 DG1-3 DRG-1 PR1-2 PR1-3 PR1-16 PRB-3 GOL-3 AL1-3 IAM-3 FT1-7 FT1-19 FT1-25 FT1-26 AIS-3 TXA-2 OM1-2
  RXA-5 RXA-7 RXA-8 RXA-17 RXC-2 RXC-4 RXD-2 RXD-5 RXD-6 RXE-1 RXE-2 RXE-5 RXE-6 RXE-11 RXG-3 RXG-4 RXG-7 RXG-8
  RXO-1 RXO-4 RXO-5 RXO-12 RXR-1 RXR-2 QPD-1 RCP-2
  MSH-12 MSH-19
`)

/** Fields that say what was measured, and in which unit. Many senders give these a text and no code. */
export const labels = words('OBX-3 OBX-6 OBR-4 OBR-9 SPM-12 TQ1-2 TQ1-6 RXA-7 RXC-4 RXE-5 RXG-7 RXO-4')

/** Fields that name a test or a service. Their local codes stay in strict mode, as a result is nothing without one. */
export const questions = words('OBX-3 OBR-4 OBR-26 OBR-50 TCD-1 OM1-2 AIS-3 QPD-1 MSH-12')

/** Clinical fields that hold a unit, or a quantity with its unit. */
export const unitFields = words(`
  OBX-6 OBR-9 SPM-12 TQ1-2 TQ1-6 TQ1-13 RXA-7 RXC-4 RXD-5 RXE-5 RXE-11 RXG-7 RXO-4 RXO-12 RCP-2
  OBR-27 ORC-7 SPM-25 TQ1-3 TQ1-5 RXA-14 RXA-24 RXC-6 RXC-9 RXC-11 RXD-12 RXD-17 RXD-23 RXD-29
  RXE-1 RXE-19 RXE-24 RXE-26 RXE-29 RXE-34 RXG-3 RXG-16 RXG-18 RXG-24 RXG-33 RXO-19 RXO-22 RXO-23 RXO-26
`)

/** Segments in which a code, a number or a timing that is lost can change what was found, ordered or given. */
export const clinicalSegments = words('OBX OBR ORC SPM TQ1 RXA RXC RXD RXE RXG RXO RXR AL1 IAM DG1 PR1')

/** Their coded fields that name an organization, a place or a device. */
export const codedPlaces = words('OBX-15 ORC-17 ORC-18 RXD-26 RXD-27 RXD-30 RXE-38 RXE-40 RXG-27 RXO-32')

/** Fields of plain text that hold the time in which an amount is given, such as `H1`. */
export const periods = words('RXA-12 RXE-22 RXG-14 RXO-17')

/** Fields of plain text that hold the amount of a rate. */
export const rates = words('RXE-23 RXG-15 RXO-21')

/** Fields of clinical text, and codes and timings that some versions have as plain text. */
export const clinicalTexts = words(`
  AL1-5 IAM-5 IAM-12 DG1-4 PR1-4 OBR-5 OBR-13 SPM-14 TQ1-10 TQ1-11 RXD-9 OBX-29 OBX-30
`)

/** Fields that hold the number of an order. */
export const orderNumbers = words('ORC-2 ORC-3 ORC-4 ORC-8 OBR-2 OBR-3 OBR-29 SPM-2 TXA-14 TXA-15')

/** Clinical fields next to one for a person, where one separator too few puts `ID^FAMILY^GIVEN` for a code. */
export const besidePeople = words('OBR-15 OBR-31 OBX-17')

/** Segments whose numbers are measurements, doses and counts. Elsewhere a number may be an account or an income. */
export const measuring = words('OBX OBR ORC SPM TQ1 RXA RXC RXD RXE RXG RXO DG1 PR1 RCP QAK')

/** Segments about a person, where any text that is removed is also looked for in the rest of the message. */
const personal = words('PID PD1 NK1 GT1 IN1 IN2 IN3 MRG')

/** A guide's own segment may be about anything. */
export const isPersonal = (segment: string): boolean => personal.has(segment) || segment[0] === 'Z'

/** Fields of plain text that tie messages or orders together. */
export const references = words(`
  MSH-10 MSA-2 BHS-11 BHS-12 FHS-11 FHS-12 QRD-4 QAK-1 QPD-2 ORC-2 ORC-3 ORC-4 OBR-2 OBR-3 PV1-19
  ORC-8 ORC-8.1 ORC-8.2 OBR-29 OBR-29.1 OBR-29.2
`)

/** Statuses and flags that are codes in most versions, and plain text in 2.1 or where they are withdrawn. */
export const statuses = words('MSA-5 ORC-1 ORC-5 ORC-6 OBR-5 OBR-11 PV1-40')

/** Fields of plain text that hold a count. */
export const counts = words('BTS-1 FTS-1')

/** Fields whose text is replaced by a word that says so, since an empty one would read as "nothing was reported". */
export const marked = words('OBX-5 NTE-3')

/** Fields that say something by having any value: that a dose was refused, or that there was a reaction. */
export const telling = words('RXA-18 AL1-5 IAM-5')

/** The fields of OBX that hold a result and its range. */
export const resultFields: readonly number[] = [5, 7]

/** Fields whose loss is reported, whatever they held. */
export const reported = words('OBX-5 OBX-7 NTE-3')

/** Tables of places smaller than a state, of facilities and of people, where even a short code says too much. */
export const revealingTables = words('HL70288 HL70289 HL70010 HL70302 HL70303 HL70304 HL70113 HL70115')

/** Tables of languages and countries, whose codes have three letters. */
export const isoTables = words('HL70296 HL70171 HL70212 HL70399')

/** Race and ethnic group, for which the United States use codes such as `2106-3`. */
export const raceTables = words('HL70005 HL70189')
