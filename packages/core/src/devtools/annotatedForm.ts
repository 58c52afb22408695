// The plain display with notes beside the values. It opens as stored state does, whatever the
// slice's options are; see state/fromAnnotated.ts.

import { keySetOf, tableEntries, tableSize, type Table } from '../collections/table.js'
import { toBranch } from '../collections/tree.js'
import { KEYS, MARKER, VALUES } from '../format.js'
import { OWN_VALUE } from '../input/nestedSource.js'
import { ANY_DEPTH, type Key } from '../keys.js'
import { cached, isObject, isPlainObject, type Fields } from '../objects.js'
import type { Internals } from '../read/internals.js'
import { RESERVED_NAME } from '../state/fromAnnotated.js'
import { isLostInTransit, objectKeepsKeys } from './fieldNames.js'

/** Makes a function that shows a tree, with redux-persist's field if its state has one. */
export function createAnnotatedForm({
  schema: { kind, depth },
  storage,
}: Internals): (tree: Table, persistInfo: unknown) => Fields {
  const roots = new WeakMap<Table, Fields>()
  const levels = new WeakMap<object, Fields>()
  const keyLists = new WeakMap<object, Key[] | false>()
  const values = new WeakMap<object, unknown>()

  function showValue(stored: unknown): unknown {
    return isObject(stored) ? cached(values, stored, () => kind.toReadable(stored)) : stored
  }

  function showLevel(table: Table, below: number, ownValue?: unknown): Fields {
    const level: Fields = ownValue === undefined ? {} : { [OWN_VALUE]: showValue(ownValue) }
    const entries = tableEntries(table)
    const objectValues: string[] = []
    for (const { key, value: node } of entries) {
      const name = toName(key)
      const { value, children } = toBranch(node, below)
      if (tableSize(children) > 0) {
        level[name] = cached(levels, node as object, () => showLevel(children, below - 1, value))
      } else {
        level[name] = showValue(value)
        if (below === ANY_DEPTH && isPlainObject(level[name])) objectValues.push(String(name))
      }
    }
    const keys = cached(
      keyLists,
      keySetOf(table),
      () => !objectKeepsKeys(entries) && entries.map(({ key }) => key),
    )
    if (keys) level[KEYS] = keys
    if (objectValues.length > 0) level[VALUES] = objectValues
    return level
  }

  return (tree, persistInfo) => {
    const known = roots.get(tree)
    if (known && known._persist === persistInfo) return known
    const root = showLevel(tree, depth - 1)
    root[MARKER] = `${storage.marker}/plain`
    if (persistInfo !== undefined) root._persist = persistInfo
    roots.set(tree, root)
    return root
  }
}

function toName(key: Key): Key {
  if (typeof key === 'number') return key
  return key[0] === '~' || isLostInTransit(key) || RESERVED_NAME.test(key) ? `~${key}` : key
}
