# yaml-language-server: $schema=../../packages/profile-define/dist/schema.json
formatVersion: 1
name: Ward results
extends: ./billing.yaml
allowsZSegments: false

tables:
  Wards: [ICU, {value: 4W, display: Fourth floor west}]

segments:
  ZWD:
    description: Ward Details
    fields:
      - {name: Ward, datatype: IS, usage: R, table: Wards}
      - {name: Bed, datatype: ST, pattern: '\d{1,2}[A-D]'}

constraints:
  ZWD: {after: PID, usage: O}
  PID-3.4: R
  PID-8: {usage: R, codes: [F, M, U]}
  OBX-6: {usage: C(R/O), when: OBX-2 = NM, id: WARD-1}

rules:
  - id: WARD-2
    description: a final report has only final results
    on: ORDER_OBSERVATION
    when: OBR-25 = F
    assert: every OBX-11 in (F, X)
