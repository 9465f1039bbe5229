// A local search. It takes a goal that is missed, tries the ways to meet it, and keeps the one that breaks least.
import type {Builder} from './builder.js'
import {type Edit, Editor} from './editor.js'
import {type Goal, goalsOf} from './goals.js'
import {type Instance, isLeaf} from './instance.js'

interface State {
  /** Of the part and all that is in it. */
  readonly missed: readonly Goal[]
  readonly values: number
}

const triesPerGoal = 6
const waysPerTry = 40
// Goals that contradict each other can make new parts, with new goals, without end.
const triesPerPart = 300

const weightOf = ({soft}: Goal): number => (soft ? 0.2 : 1)

export class Solver {
  private readonly goals = new WeakMap<Instance, Goal[]>()
  private readonly states = new WeakMap<Instance, State>()

  constructor(private readonly builder: Builder) {}

  editorOf(root: Instance): Editor {
    return new Editor(this.builder, root, (node) => {
      for (let above: Instance | undefined = node; above; above = above.parent) this.states.delete(above)
    })
  }

  private stateOf(node: Instance): State {
    let state = this.states.get(node)
    if (!state) {
      const goals = this.goals.get(node) ?? goalsOf(this.builder, node)
      const inner = node.children.flat().map((child) => this.stateOf(child))
      state = {
        missed: [...inner.flatMap(({missed}) => missed), ...goals.filter((goal) => !goal.isMet())],
        values: inner.reduce((sum, {values}) => sum + values, isLeaf(node) ? 1 : 0)
      }
      this.goals.set(node, goals)
      this.states.set(node, state)
    }
    return state
  }

  settle(root: Instance): void {
    // The builder writes into a part directly until it hands it over.
    for (const node of [root, ...root.children.flat().filter(isLeaf)]) this.states.delete(node)
    const editor = this.editorOf(root)
    // A goal weighs more each time that it is missed, which leads the search out of a circle.
    const tries = new Map<Goal, number>()
    const triesOf = (goal: Goal): number => tries.get(goal) ?? 0
    const total = (weigh: (goal: Goal) => number): number =>
      this.stateOf(root).missed.reduce((sum, goal) => sum + weigh(goal), 0)
    const harm = (): number => total(({soft}) => (soft ? 0.001 : 1))
    const inherited = new Set(root.children.flat().flatMap((child) => this.stateOf(child).missed))
    let best = {harm: harm(), edits: 0}
    for (let step = 0; step < triesPerPart; step++) {
      const open = this.stateOf(root).missed.filter(
        (goal) => triesOf(goal) < triesPerGoal && !(goal.soft && inherited.has(goal))
      )
      const goal = open.find(({soft}) => !soft) ?? open[0]
      if (!goal) break
      tries.set(goal, triesOf(goal) + 1)
      const cost = (): number => total((each) => weightOf(each) * (1 + (each.soft ? 0 : triesOf(each))))
      for (const edit of this.bestWay(editor, goal, cost)) editor.apply(edit)
      if (harm() < best.harm) best = {harm: harm(), edits: editor.edits.length}
    }
    editor.rewind(best.edits)
  }

  private bestWay(editor: Editor, goal: Goal, cost: () => number): Edit[] {
    const {full} = this.builder
    const {values} = this.stateOf(editor.root)
    const {length} = editor.edits
    let best = {cost: Infinity, edits: [] as Edit[]}
    let count = 0
    for (const _ of goal.ways(editor)) {
      const gained = this.stateOf(editor.root).values - values
      const edits = editor.edits.slice(length)
      // A full message should keep its values, and a minimal one gets none for what is only advice.
      const size =
        gained < 0 ? (full ? Math.min(-gained * (goal.soft ? 0.02 : 0.6), 4) : 0) : gained * (full ? 0.001 : 0.02)
      const own = cost() + size
      if (own < best.cost && (full || !goal.soft || gained <= 0)) best = {cost: own, edits}
      if (own === 0 || ++count === waysPerTry) break
    }
    return best.edits
  }
}
