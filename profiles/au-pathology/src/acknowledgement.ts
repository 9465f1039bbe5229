import type {DatatypeSpec, MessageSpec} from '@rehl7/profile-define'

/** The points on datatypes cover orders and results only, so an acknowledgement has these without them. */
export const plainDatatypes: Record<string, DatatypeSpec> = {
  TS_ACK: {
    description: 'Time Stamp',
    components: [
      {name: 'Time', datatype: 'DTM'},
      {name: 'Degree of Precision', datatype: 'ID'}
    ]
  },
  CE_ACK: {
    description: 'Coded Element',
    components: ['', 'Alternate '].flatMap((prefix) => [
      {name: `${prefix}Identifier`, datatype: 'ST'},
      {name: `${prefix}Text`, datatype: 'ST'},
      {name: `Name of ${prefix}Coding System`, datatype: 'IS'}
    ])
  }
}

export const acknowledgement: MessageSpec = {
  description: 'Acknowledgement',
  constraints: {
    'MSH-7': {datatype: 'TS_ACK'},
    'MSH-12.3': {datatype: 'CE_ACK'},
    'MSA-6': {datatype: 'CE_ACK'},
    'ERR-1.4': {datatype: 'CE_ACK'}
  },
  rules: [
    {
      id: 'MSH-12.3',
      description: 'an acknowledgement should name its profile, `HL7AU-OO-ACK-201701`',
      severity: 'warning',
      assert: 'MSH-12.3.1 in (HL7AU-OO-ACK-201701, HL7AU-OO-ACK-READ-2020006)'
    }
  ]
}
