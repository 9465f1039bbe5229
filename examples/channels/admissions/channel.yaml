# rehl7 serve examples/channels/admissions/channel.yaml
formatVersion: 1
name: admissions

source:
  kind: mllp
  port: ${ADMISSIONS_PORT:-2575}

variables:
  wards: [ICU, 4N, 7W]

ingestion:
  - kind: match
    values: {MSH-9.1: ADT}
  - kind: segments
    required: [EVN, PID, PV1]
  - kind: profile
  - kind: validator
    validate: ./steps.ts

routes:
  - name: archive
    destination: {kind: folder, path: archive}

  - name: lab
    steps:
      - kind: filter
        filter: ./steps.ts#isInpatient
      - kind: transformer
        transform: ./steps.ts#addressToLab
    destination:
      kind: mllp
      host: 127.0.0.1
      port: ${LAB_PORT:-2576}
