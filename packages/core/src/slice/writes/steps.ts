import { createFold, type Fold } from '../../accumulators/fold.js'
import type { Table } from '../../collections/table.js'
import { updateValue } from '../../collections/tree.js'
import { TreeEditor } from '../../collections/treeEditor.js'
import { sameTree } from '../../collections/treeEquality.js'
import type { Address } from '../../keys.js'
import type { WriteRules } from './rules.js'

/** What a write makes of a key. `held` is `undefined` for a missing key. */
export type Step = (held: unknown, operand: unknown, address: Address) => unknown

export function writeOne(
  { depth, keep, reuse }: WriteRules,
  tree: Table,
  address: Address,
  step: Step,
  operand: unknown,
): Table {
  return updateValue(tree, depth, address, (held) => {
    const result = step(held, operand, address)
    return result === undefined ? result : reuse(keep(result), held)
  })
}

/** Runs one step for each write that `produce` makes, in time linear in their number. */
export function writeMany(
  rules: WriteRules,
  tree: Table,
  createStep: (fold: Fold) => Step,
  produce: (write: (address: Address, operand: unknown) => void) => void,
): Table {
  const { kind, depth, keep, reuse } = rules
  const fold = createFold(kind)
  const step = createStep(fold)
  const editor = new TreeEditor(tree, depth)
  produce((address, operand) => {
    const slot = editor.open(address)
    const result = step(slot.value, operand, address)
    editor.write(slot, result === undefined ? result : keep(result))
  })
  return unlessSame(
    rules,
    tree,
    editor.commit((value, held) => reuse(fold.finish(value), held)),
  )
}

/** Writes can cancel out. Then the action has changed nothing, and `before` stays. */
export function unlessSame({ depth, kind }: WriteRules, before: Table, after: Table): Table {
  return sameTree(before, after, depth, kind.same) ? before : after
}

/** A step that starts a missing key from its default. */
export function fromDefault(
  { defaults }: WriteRules,
  step: (held: unknown, operand: unknown) => unknown,
): Step {
  return (held, operand, address) =>
    step(held === undefined ? defaults.toStart(address) : held, operand)
}
