// A name that repeats only in other types of message would leave a whole feed unsplit, in silence.
import {type Group, type Message, segmentsOf} from '@rehl7/ast'
import type {DefinitionOptions} from '@rehl7/group'
import {withGroupsNamed} from '@rehl7/group/internal'

const groupNames = ({children}: Message | Group): string[] =>
  children.flatMap((child) => (child.type === 'group' ? [child.name, ...groupNames(child)] : []))

/** Remembers, over a run, the names to split by that no message has had. */
export class SplitWatch {
  private readonly found = new Set<string>()
  private readonly others = new Map<string, Set<string>>()

  see(message: Message, by: string, definitions: DefinitionOptions, wasSplit: boolean): void {
    if (this.found.has(by)) return
    const names = groupNames(withGroupsNamed(message, [by], definitions))
    if (wasSplit || names.includes(by) || segmentsOf(message).some(({name}) => name === by)) {
      this.found.add(by)
      this.others.delete(by)
    } else this.others.set(by, new Set([...(this.others.get(by) ?? []), ...names]))
  }

  get notices(): string[] {
    return [...this.others].map(([by, names]) => {
      const groups = names.size > 0 ? `the groups ${[...names].join(', ')}` : 'no groups'
      return `No message has \`${by}\`, so none was split by it; the messages have ${groups}`
    })
  }
}
