import type {ProfileSpec} from 'rehl7'

export default {
  formatVersion: 1,
  name: 'Checked accounts',
  extends: './billing.yaml',
  rules: [
    {
      id: 'ACCOUNT-1',
      description: 'an account number is a multiple of 7',
      on: 'PID-18.1',
      check: ({value}) => Number(value) % 7 === 0
    }
  ]
} satisfies ProfileSpec
