import type { Path } from 'redux-tally'

interface Node<Value> {
  value?: Value | undefined
  below?: Map<string, Node<Value>>
}

/** Values by path, to be found by prefix at the cost of what is there. */
export interface PathMap<Value> {
  /** `undefined` removes the value. */
  set(path: Path, value: Value | undefined): void
  under(prefix: Path): Value[]
}

export function createPathMap<Value>(): PathMap<Value> {
  const root: Node<Value> = {}

  function set(node: Node<Value>, path: Path, level: number, value: Value | undefined): void {
    if (level === path.length) {
      node.value = value
      return
    }
    const name = String(path[level])
    const below = (node.below ??= new Map<string, Node<Value>>())
    const child = below.get(name) ?? {}
    set(child, path, level + 1, value)
    if (child.value !== undefined || child.below?.size) below.set(name, child)
    else below.delete(name)
  }

  function collect(node: Node<Value> | undefined, found: Value[]): Value[] {
    if (node?.value !== undefined) found.push(node.value)
    node?.below?.forEach((child) => collect(child, found))
    return found
  }

  return {
    set: (path, value) => set(root, path, 0, value),
    under(prefix) {
      let node: Node<Value> | undefined = root
      for (const key of prefix) node = node?.below?.get(String(key))
      return collect(node, [])
    },
  }
}
