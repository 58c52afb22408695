import { bulkSteps, type BulkSteps, type Buffered } from '../../accumulators/bulk.js'
import { reuse } from '../../accumulators/kind.js'
import { updateValue, type Tree } from '../../collections/tree.js'
import { TreeEditor } from '../../collections/treeEditor.js'
import { sameTree } from '../../collections/treeEquality.js'
import type { Address } from '../../keys.js'
import type { Schema } from '../../read/schema.js'
import type { WriteRules } from './rules.js'

/** What a write makes of a key. `undefined` stands for a missing key, on the way in and out. */
export type Step<Held, Operand> = (
  held: Held | undefined,
  operand: Operand,
  address: Address,
) => Held | undefined

export function writeOne<Stored, Operand>(
  { kind, depth, constrain }: WriteRules<unknown, unknown, Stored>,
  tree: Tree<Stored>,
  address: Address,
  step: Step<Stored, Operand>,
  operand: Operand,
): Tree<Stored> {
  return updateValue(tree, depth, address, (held) => {
    const result = step(held, operand, address)
    return result === undefined ? undefined : reuse(kind, constrain(result), held)
  })
}

/** Runs one step for each write that `produce` makes, in time linear in their number. */
export function writeMany<Value, Input, Stored, Operand>(
  rules: WriteRules<Value, Input, Stored>,
  tree: Tree<Stored>,
  createStep: (steps: BulkSteps<Value, Input, Stored>) => Step<Buffered<Input, Stored>, Operand>,
  produce: (write: (address: Address, operand: Operand) => void) => void,
): Tree<Stored> {
  const { kind, depth, constrain } = rules
  const steps = bulkSteps(kind)
  const step = createStep(steps)
  const editor = new TreeEditor<Stored, Buffered<Input, Stored>>(tree, depth)
  produce((address, operand) => {
    const slot = editor.open(address)
    const result = step(editor.values[slot], operand, address)
    // The kinds whose results wait keep every one as it is.
    editor.write(slot, address, result === undefined ? undefined : constrain(result as Stored))
  })
  return unlessSame(
    rules,
    tree,
    editor.commit((value, held) => reuse(kind, steps.finish(value), held)),
  )
}

/** Writes can cancel out. Then the action has changed nothing, and `before` stays. */
export function unlessSame<Stored>(
  { depth, kind }: Schema<unknown, unknown, Stored>,
  before: Tree<Stored>,
  after: Tree<Stored>,
): Tree<Stored> {
  return sameTree(before, after, depth, kind.same) ? before : after
}

/** A step that starts a missing key from its default. */
export function fromDefault<Stored, Held, Operand>(
  { defaults }: Schema<unknown, unknown, Stored>,
  step: (held: NoInfer<Stored> | Held, operand: Operand) => Held,
): Step<Held, Operand> {
  return (held, operand, address) =>
    step(held === undefined ? defaults.toStart(address) : held, operand)
}
