// Adds a bulk action's rows. Each pass is a short loop of its own: the processor then waits for the
// memory of several rows at once, which in one long loop it cannot.

import { reuse } from '../../accumulators/kind.js'
import type { Tree } from '../../collections/tree.js'
import { TreeEditor } from '../../collections/treeEditor.js'
import { withContext } from '../../errors.js'
import { forEachItem } from '../../input/items.js'
import { checkAddress, type Address } from '../../keys.js'
import { checkItemCount } from '../../limits.js'
import type { WriteRules } from './rules.js'
import { unlessSame } from './steps.js'

export type AddRows = <Input, Stored>(
  rules: WriteRules<unknown, Input, Stored>,
  tree: Tree<Stored>,
  keys: readonly unknown[],
  inputAt: (index: number) => Input,
) => Tree<Stored>

function openSlots(
  editor: TreeEditor<unknown>,
  keys: readonly unknown[],
  depth: number,
): Int32Array {
  checkItemCount(keys.length)
  const slots = new Int32Array(keys.length)
  let index = 0
  try {
    for (; index < slots.length; index++) {
      slots[index] = editor.open(checkAddress(keys[index], depth))
    }
  } catch (error) {
    throw withContext(error, `at index ${index}`)
  }
  return slots
}

function commit<Stored>(
  rules: WriteRules<unknown, unknown, Stored>,
  tree: Tree<Stored>,
  editor: TreeEditor<Stored>,
): Tree<Stored> {
  return unlessSame(
    rules,
    tree,
    editor.commit((value, held) => reuse(rules.kind, value, held)),
  )
}

/** One step for each row, in their order. */
export const addInTurn: AddRows = (rules, tree, keys, inputAt) => {
  const { kind, depth, defaults, constrain } = rules
  const editor = new TreeEditor(tree, depth)
  const slots = openSlots(editor, keys, depth)
  forEachItem(keys, 'keys', (key, index) => {
    const input = inputAt(index)
    const slot = slots[index]!
    const held = editor.values[slot]
    const address = held === undefined ? checkAddress(key, depth) : (key as Address)
    editor.write(
      slot,
      address,
      constrain(kind.add(held === undefined ? defaults.toStart(address) : held, input)),
    )
  })
  return commit(rules, tree, editor)
}

/** For a kind with `addAll`: sorts the inputs by key, and takes one step for each key. */
export const addByKey: AddRows = (rules, tree, keys, inputAt) => {
  const { kind, depth, defaults } = rules
  const editor = new TreeEditor(tree, depth)
  const slots = openSlots(editor, keys, depth)

  const counts = new Int32Array(editor.values.length)
  for (let index = 0; index < slots.length; index++) counts[slots[index]!]!++
  let total = 0
  const ends = counts.map((count) => (total += count) - count)
  const inputs = new Array<ReturnType<typeof inputAt>>(slots.length)
  forEachItem(keys, 'keys', (_, index) => void (inputs[ends[slots[index]!]!++] = inputAt(index)))

  // A key's first row decides its place.
  forEachItem(keys, 'keys', (key, index) => {
    const slot = slots[index]!
    if (counts[slot] === 0) return
    const address = checkAddress(key, depth)
    const own = inputs.slice(ends[slot]! - counts[slot]!, ends[slot])
    editor.write(slot, address, kind.addAll!(editor.values[slot] ?? defaults.toStart(address), own))
    counts[slot] = 0
  })
  return commit(rules, tree, editor)
}
