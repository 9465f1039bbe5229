/** Bounds on one rendering. Its output is bound by the limits of a message. */
export const templateLimits = Object.freeze({
  /** Characters in one template. */
  size: 1_000_000,
  /** Templates that render each other. */
  depth: 50,
  /** Characters and items that filters and ranges make. */
  allocations: 50_000_000,
  milliseconds: 30_000
})
