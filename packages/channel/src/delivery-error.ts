/** Says why a destination did not take a message. */
export class DeliveryError extends Error {
  override readonly name = 'DeliveryError'
  /** Another attempt would end the same, so the message becomes a dead letter at once. */
  readonly permanent: boolean
  /** These may quote the HL7 message. `message` is logged, and must not. */
  readonly reasons: readonly string[]

  constructor(message: string, options: ErrorOptions & {permanent?: boolean; reasons?: readonly string[]} = {}) {
    super(message, options)
    this.permanent = options.permanent ?? false
    this.reasons = options.reasons ?? []
  }
}
