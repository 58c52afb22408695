import { keySetOf, tableEntries, tableSize, type Table } from '../../collections/table.js'
import {
  forEachValue,
  isEmpty,
  storedPath,
  toBranch,
  valueAt,
  type Branch,
} from '../../collections/tree.js'
import { LIKE_OWN_VALUE, OWN_VALUE } from '../../input/source.js'
import { ANY_DEPTH, checkKey, refuseMissing, type Address, type Path } from '../../keys.js'
import { sameJson, setOwn } from '../../objects.js'
import { about, NOTHING, type Reader, type TreeSelectors } from './reader.js'

type Entry = readonly [key: Address, value: unknown]

const NO_FIELDS = /* @__PURE__ */ Object.freeze({})

export function commonSelectors({
  schema,
  locate,
  present,
  remember,
  settle,
}: Reader): TreeSelectors {
  const { depth, defaults, checkAddress } = schema
  const toAddress = (path: Path): Address => (depth === 1 ? path[0]! : path)

  function listEntries(tree: Table, { value, children, path }: Branch & { path: Path }): Entry[] {
    const entries: Entry[] = []
    const add = (address: Address, stored: unknown): void => {
      entries.push(Object.freeze([Object.freeze(address), present(stored)] as const))
    }
    const prefix = storedPath(tree, depth, path)
    if (value !== undefined) add(toAddress(prefix), value)
    forEachValue(children, depth, add, prefix)
    return entries
  }

  function toPlain({ node, value, children, below }: Branch): unknown {
    if (tableSize(children) === 0) return value === undefined ? NO_FIELDS : present(value)
    return remember(node as object, 'plain', () => {
      const plain = value === undefined ? {} : { [OWN_VALUE]: present(value) }
      for (const { key, value: child } of tableEntries(children)) {
        const isEscaped = depth === ANY_DEPTH && LIKE_OWN_VALUE.test(String(key))
        setOwn(plain, isEscaped ? `$${key}` : key, toPlain(toBranch(child, below - 1)))
      }
      return Object.freeze(plain)
    })
  }

  return {
    selectValue(tree, key, fallback) {
      const address = checkAddress(key)
      const stored = valueAt(tree, depth, address)
      if (stored !== undefined) return present(stored)
      if (fallback === undefined) return present(defaults.toRead(address))
      return typeof fallback === 'function'
        ? (fallback as (key: Address) => unknown)(address)
        : fallback
    },
    selectRequired(tree, key) {
      const address = checkAddress(key)
      const stored = valueAt(tree, depth, address)
      return stored === undefined ? refuseMissing(address) : present(stored)
    },
    // This prefix is not optional: an id that is `undefined` must not ask about the whole slice.
    selectHas: (tree, prefix) => !isEmpty(locate(tree, prefix ?? checkKey(prefix))),
    selectSize: (tree, prefix) => tableSize(locate(tree, prefix).children),
    selectKeys(tree, prefix) {
      const { children, path } = locate(tree, prefix)
      return remember(keySetOf(children), 'keys', () =>
        settle(
          about(path, 'keys'),
          tableEntries(children).map((entry) => entry.key),
        ),
      )
    },
    selectEntries(tree, prefix) {
      const branch = locate(tree, prefix)
      if (isEmpty(branch)) return NOTHING
      const compute = (): readonly Entry[] =>
        settle(
          about(branch.path, 'entries'),
          listEntries(tree, branch),
          (a, b) => a[1] === b[1] && sameJson(a[0], b[0]),
        )
      // The spelling of the prefix is part of the answer, and lies outside the branch.
      const question = JSON.stringify(storedPath(tree, depth, branch.path))
      return branch.below === 0 ? compute() : remember(branch.node as object, question, compute)
    },
    selectPlain(tree, prefix) {
      const branch = locate(tree, prefix)
      const isMissingKey = branch.below === 0 && branch.value === undefined
      return isMissingKey ? present(defaults.toRead(toAddress(branch.path))) : toPlain(branch)
    },
  }
}
