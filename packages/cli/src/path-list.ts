/** Collects an option that takes paths, separated by commas or by giving it again. */
export function collectPaths(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(/[\s,]+/).filter(Boolean)]
}
