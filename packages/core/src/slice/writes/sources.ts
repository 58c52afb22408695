import { reuse } from '../../accumulators/kind.js'
import { EMPTY_TABLE } from '../../collections/table.js'
import { valueAt, type Tree } from '../../collections/tree.js'
import { TreeEditor } from '../../collections/treeEditor.js'
import { MARKER, readMarker, toMarker } from '../../format.js'
import { createAddressColumn, createColumn } from '../../input/columns.js'
import { readSources, type SourceOptions } from '../../input/source.js'
import { ANY_DEPTH, checkAddress, type Address, type Path } from '../../keys.js'
import { identity, isArray, isObject } from '../../objects.js'
import { forEachInState, refuseMarker } from '../../state/verifyState.js'
import type { WriteRules } from './rules.js'

type Check<Value> = (value: unknown) => Value

/** Visits the checked entries of any sources. */
export function forEachEntry<Value>(
  rules: WriteRules,
  sources: readonly unknown[],
  check: Check<Value>,
  visit: (address: Address, value: Value) => void,
): void {
  readSources(sources, sourceOptions(rules), (key, given) => {
    const address = checkAddress(key, rules.depth)
    const value = check(given)
    visit(address, value)
    return isArray(value) ? value.length : 1
  })
}

function sourceOptions(rules: WriteRules): SourceOptions {
  const { kind, depth } = rules
  return {
    depth,
    readState(state, take) {
      const marker = readMarker(state)
      const isKin =
        (kind.family ?? [kind.name]).includes(marker.kind) ||
        (kind.opensCustom && marker.kind === 'custom')
      const fits = isKin && (marker.depth === depth || depth === ANY_DEPTH)
      if (!fits) refuseMarker(state[MARKER], toMarker(kind.name, depth))
      forEachInState(state, marker, kind, take)
    },
    checkBranch: (path) => rules.checkBranch?.(rules, path as Path),
  }
}

/** The payload of an action that takes sources. */
export function toEntries(rules: WriteRules, sources: readonly unknown[]): { entries: unknown[] } {
  // Pairs take several times the memory, so they are made only once the sources have ended.
  const addresses = createAddressColumn(rules.depth)
  const values = createColumn()
  forEachEntry(rules, sources, rules.checkValue, (address, value) => {
    addresses.push(address)
    values.push(value)
  })
  const allValues = values.toArray()
  return { entries: addresses.toArray().map((address, index) => [address, allValues[index]]) }
}

/** A tree of the sources alone, where later ones win. Equal values are shared with `previous`. */
export function buildTree<Value, Stored>(
  rules: WriteRules<Value, unknown, Stored>,
  sources: readonly unknown[],
  check: Check<Value>,
  previous: Tree<Stored> = EMPTY_TABLE,
): Tree<Stored> {
  const { kind, depth, constrain } = rules
  const editor = new TreeEditor<Stored>(EMPTY_TABLE, depth)
  forEachEntry(rules, sources, check, (address, value) => {
    const stored = constrain(kind.store(value))
    const held = isObject(stored) ? valueAt(previous, depth, address) : undefined
    editor.write(editor.open(address), address, reuse(kind, stored, held))
  })
  return editor.commit(identity)
}
