/** What a guide says about each occurrence of a message, group, segment or datatype, beyond its table. */
export interface Rules {
  readonly predicates?: readonly never[]
}
