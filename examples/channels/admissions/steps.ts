import type {Filter, Transformer, Validator} from '@rehl7/channel'

/** This hospital's own rules, which no profile states. */
export const validate: Validator = (message, {variables}) => {
  const errors: string[] = []
  const ward = message.get('PV1-3.1')
  if (ward && !(variables.channel.get('wards') as string[]).includes(ward)) errors.push(`Unknown ward ${ward}`)

  // Whole days are compared, since either time may be given without hours.
  const admitted = message.get('PV1-44')?.slice(0, 8)
  const discharged = message.get('PV1-45')?.slice(0, 8)
  if (admitted && discharged && discharged < admitted) errors.push('The discharge is before the admission')
  return {valid: errors.length === 0, errors}
}

export const isInpatient: Filter = (message) => message.get('PV1-2') === 'I'

export const addressToLab: Transformer = (message) => message.set('MSH-5', 'LAB')
