formatVersion: 1
name: Billing feed
extends: 2.5.1
messages: [ORU^R01]
constraints:
  PID-18: R
  OBX: 1..10
