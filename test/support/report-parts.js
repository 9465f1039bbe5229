/** How many observations and notes a report has, at any depth. */
export function countParts(owner, counts = {OBX: 0, NTE: 0}) {
  const {notes = [], observations = [], modifiers = [], patients = [], orders = [], specimens = []} = owner
  counts.NTE += notes.length
  counts.OBX += observations.length + modifiers.length
  for (const part of [observations, modifiers, patients, orders, specimens].flat()) countParts(part, counts)
  return counts
}
