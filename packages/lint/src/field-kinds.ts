// What the fields of the common segments can hold. This package cannot load the standard, since a bundle for one version
// would then hold all of them. A test compares the table with the standard.

/**
 * A sign for each field, where the versions from 2.3 on agree: `n` is a number, `t` a time, `c` a code from one of HL7's
 * own tables, and `.` anything.
 */
export const fieldKinds: Readonly<Record<string, string>> = {
  AIG: 'nc...n.tn.n...',
  AIL: 'nc...tn.n...',
  AIP: 'nc...tn.n...',
  AIS: 'nc.tn.n.....',
  AL1: '.....t',
  CTI: '...c',
  DG1: 'nc..t...c..n.....ct.c..c..',
  EVN: 'ctt..t.',
  FT1: 'n...t....n....................n..............ntttn...c..',
  GT1: 'n......t....ttn......c.tc..n..tt......c..................',
  IN1: 'n..........tt....t....ctct..t...nn....n...........t...c.',
  IN2: '................tccc................c......tt.........tt.........ccc.....',
  MRG: '.......',
  MSA: 'c..nc.nc',
  MSH: '......t.....n.cccc.c........',
  NK1: 'n......tt......t......c..................',
  NTE: 'nc...ttt.',
  OBR: 'n...cttt..c..t.......t.cc....c.....tn...cc............c',
  OBX: 'nc......ncct.t....t......c..ccc..',
  ORC: 'c...cc..t.....t...........t....t..c.t.',
  PD1: '........c..ct...tt...tt',
  PID: 'n.....t................cn...tcc.t.......',
  PR1: 'n...t.n..n.........c...c.',
  PRT: '.c........tt....tt......',
  PV1: 'n.......................tnn..t.nn.t........ttnnnn.....',
  PV2: '.......ttnn..tc.t.cn.c...t.tt..ctcccc........ttt.t',
  ROL: '.c..tt........',
  RXA: '.ntt.n......n..t...cctn..c...',
  RXC: 'c.n.n..n.n.',
  RXD: 'n.tn...n..c..c.n..t..n.c...n...c...',
  RXE: '..nn....cn.n...nnt.c....n..n.c.tn..c..n....c.',
  RXG: '.n..nn...c.c....n..t..n..c.....n.',
  RXO: '.nn.....c.n.n..c.n......n.cn........',
  RXR: '......',
  SAC: '......t........nnnn.nnn........n.n.n.n...........',
  SCH: '..n.....n...................',
  SFT: '.....t',
  SPM: 'n...........n....ttc.....n......ttc',
  TQ1: 'n.....tt...c.n',
  TXA: 'n.ct.ttt........cccc.....t.....'
}

const patterns: Readonly<Record<string, RegExp>> = {
  // Senders put comparators and units in numbers.
  n: /^\s*[<>=]*\s*[-+]?[\d.,]+(?:$|\s|\^)/,
  t: /^\d{4}[-+.:\dTZ ]*(?:$|[~^])/,
  c: /^[^^]{1,3}(?:$|[~^])|^[\p{Lu}\s]+$/u
}

/** What a field can hold, or nothing for one after the last. `fields` are those of the segment, from its id on. */
export function kindAt(kinds: string, field: number, fields: readonly string[]): string | undefined {
  // A sex and a version are as short as codes, and their segments often end there.
  if (field === (fields[0] === 'PID' ? 8 : fields[0] === 'MSH' ? 12 : undefined)) return 'c'
  return field === 5 && fields[0] === 'OBX' && fields[2] === 'NM' ? 'n' : kinds[field - 1]
}

export function fitsKind(text: string, kind: string | undefined): boolean {
  return text === '' || text === '""' || (kind !== undefined && (patterns[kind]?.test(text) ?? true))
}
