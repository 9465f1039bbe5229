# OBSERVATIONS_TOKEN=… rehl7 serve examples/channels/observations/channel.yaml
formatVersion: 1
name: observations

source:
  kind: http
  port: ${OBSERVATIONS_PORT:-8080}
  path: /Observation
  format: json
  token: ${OBSERVATIONS_TOKEN}

key: subject.reference

ingestion:
  - kind: schema
    schema: observation.schema.json
  - kind: validator
    validate: ./ranges.ts

routes:
  - name: store
    destination: {kind: folder, path: accepted}
