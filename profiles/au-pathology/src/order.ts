import type {MessageSpec} from '@rehl7/profile-define'
import {exchangeConstraints, exchangeRules} from './exchange.js'
import {point, required} from './points.js'

// Secure Message Delivery addresses a laboratory by an ISO identifier, and has points of its own.
const outsideSecureDelivery = {severity: 'warning', on: 'MSH-6', when: 'MSH-6.3 != ISO'} as const

export const order: MessageSpec = {
  extends: 'ORM^O01',
  description: 'Pathology request',
  structure: `
    MSH
    [PATIENT: PID [PD1] [PATIENT_VISIT: PV1 [PV2]] [{INSURANCE: IN1 [IN2] [IN3]}] [GT1] [{AL1}]]
    {ORDER: ORC OBR [CTD] [{DG1}] [{OBX}] [{FT1}] [{CTI}] [BLG]}`,
  constraints: {...exchangeConstraints, 'MSH-6': required('000001')},
  rules: [
    ...exchangeRules,
    point('000001.2', 'the laboratory should be given by its NATA number, with `AUSNATA`', {
      ...outsideSecureDelivery,
      assert: 'MSH-6.2 is present and MSH-6.3 = AUSNATA'
    }),
    point('000001.2.1', 'the laboratory should be given by its NATA name', {
      ...outsideSecureDelivery,
      assert: 'MSH-6.1 is present'
    })
  ]
}
