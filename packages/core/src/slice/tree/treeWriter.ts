import { bulkSteps } from '../../accumulators/bulk.js'
import { reuse } from '../../accumulators/kind.js'
import { EMPTY_TABLE } from '../../collections/table.js'
import { removeBranch, updateValue, valueAt, type Tree } from '../../collections/tree.js'
import { TreeEditor } from '../../collections/treeEditor.js'
import { sameTree } from '../../collections/treeEquality.js'
import { MARKER, readMarker, toMarker } from '../../format.js'
import { createColumn, PathColumn } from '../../input/columns.js'
import { anyDepthEntries, nestedReader } from '../../input/nestedSource.js'
import { ANY_DEPTH, checkAddress, checkPrefix, type Path } from '../../keys.js'
import { isArray } from '../../objects.js'
import type { Schema } from '../../read/schema.js'
import { forEachInState, refuseMarker } from '../../state/verifyState.js'
import type { Writer, WriteRules } from '../writes/writer.js'

export type TreeWriter<Value = unknown, Input = unknown, Stored = unknown> = Writer<
  Tree<Stored>,
  Value,
  Input,
  Stored
>

/** For a slice whose values may be objects: refuses one in a source that could be taken for a level. */
export type CheckBranch = (schema: Schema, path: Path) => void

export function createTreeWriter<Value, Input, Stored>(
  rules: WriteRules<Value, Input, Stored>,
  checkBranch?: CheckBranch,
): TreeWriter<Value, Input, Stored> {
  const { kind, depth, constrain } = rules
  const bulk = bulkSteps(kind)
  const unlessSame = (before: Tree<Stored>, after: Tree<Stored>): Tree<Stored> =>
    sameTree(before, after, depth, kind.same) ? before : after
  const entriesAt =
    depth === ANY_DEPTH ? anyDepthEntries((path) => checkBranch?.(rules, path as Path)) : undefined

  return {
    ...rules,
    empty: EMPTY_TABLE,
    bulk,
    checkAddress: (key) => checkAddress(key, depth),
    checkPrefix: (prefix) => checkPrefix(prefix, depth),
    createAddressColumn: (rows) =>
      depth === 1 || isArray(rows) ? createColumn(rows) : new PathColumn(),
    valueAt: (tree, address) => valueAt(tree, depth, address),
    writeOne: (tree, address, step, operand) =>
      updateValue(tree, depth, address, (held) => {
        const result = step(held, operand, address)
        return result === undefined ? undefined : reuse(kind, constrain(result), held)
      }),
    writeMany(tree, step, produce) {
      const editor = new TreeEditor(tree, depth)
      produce((address, operand) => {
        const slot = editor.open(address)
        const result = step(editor.values[slot], operand, address)
        // The kinds that buffer their inputs have no constraint.
        editor.write(slot, address, result === undefined ? undefined : constrain(result))
      })
      const next = editor.commit((value, held) => reuse(kind, bulk.finish(value), held))
      return unlessSame(tree, next)
    },
    remove: (tree, prefix) => removeBranch(tree, depth, prefix),
    unlessSame,
    readState(state, take) {
      const marker = readMarker(state)
      const isKin =
        (kind.family ?? [kind.name]).includes(marker.kind) ||
        (kind.opensCustom && marker.kind === 'custom')
      const fits = isKin && (marker.depth === depth || depth === ANY_DEPTH)
      if (!fits) refuseMarker(state[MARKER], toMarker(kind.name, depth))
      forEachInState(state, marker, kind, take)
    },
    readNested: depth > 1 ? nestedReader(depth, entriesAt) : undefined,
  }
}
