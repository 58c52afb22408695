import { escapeName } from '../../collections/escapeName.js'
import type { Tree } from '../../collections/tree.js'
import { cached, isArray, type Fields } from '../../objects.js'
import { readingOf, type Readable } from '../../read/internals.js'
import type { SelectorName } from '../../read/selectors/selectorName.js'

/** All that a view knows of a slice or another view, as its `from` or in its `join`. */
export interface Upstream {
  /** Its tables may have either form, at any size. */
  selectTree(root: unknown): Tree
  readonly depth: number
  /** Whether each stored value is a list, whose items are the rows. */
  readonly holdsGroups: boolean
  /** A stored value as users see it. For a group, an array. */
  read(stored: unknown): unknown
  selectValue(root: unknown, key: unknown): unknown
  selectHas(root: unknown, prefix: unknown): boolean
}

export function upstreamOf(readable: Readable): Upstream {
  const { schema, selectData } = readingOf(readable)
  const { kind } = schema
  const { selectValue, selectHas } = readable.selectors as Record<
    SelectorName,
    Upstream['selectHas']
  >
  return {
    selectTree: (root) => asTree(selectData(root), schema.depth),
    depth: schema.depth,
    holdsGroups: ('selectIncludes' satisfies SelectorName) in readable.selectors,
    read: kind.peek ?? kind.read,
    selectValue,
    selectHas,
  }
}

const tables = new WeakMap<Fields, Tree>()

/** A lite slice's data is ordinary objects. With its keys listed, each is a readable table. */
function asTree(data: Tree | Fields, depth: number): Tree {
  if (isArray(data)) return data
  return cached(tables, data, () => {
    const values: Fields = {}
    const keys = Object.keys(data)
    for (const key of keys) {
      values[escapeName(key)] = depth > 1 ? asTree(data[key] as Fields, depth - 1) : data[key]
    }
    return [keys, values]
  })
}
