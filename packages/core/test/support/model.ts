// The reference for the property tests: nested Maps, changed in place, with nothing clever.

const createNode = (key?) => ({ key, value: undefined, children: new Map() })
const isEmpty = (node) => node.value === undefined && node.children.size === 0

const copyNode = (node) => ({
  ...node,
  children: new Map([...node.children].map(([name, child]) => [name, copyNode(child)])),
})

export class Model {
  root = createNode()

  /** Values are shared, so they must be replaced rather than changed. */
  copy() {
    return Object.assign(new Model(), { root: copyNode(this.root) })
  }

  find(path) {
    return path.reduce((node, key) => node?.children.get(String(key)), this.root)
  }

  get(path) {
    return this.find(path)?.value
  }

  /** Changes the node at a path, and then drops whatever is left empty. */
  edit(path, change, node = this.root) {
    if (path.length === 0) return change(node)
    const [key, ...rest] = path
    if (!node.children.has(String(key))) node.children.set(String(key), createNode(key))
    this.edit(rest, change, node.children.get(String(key)))
    if (isEmpty(node.children.get(String(key)))) node.children.delete(String(key))
  }

  set(path, value) {
    this.edit(path, (node) => (node.value = value))
  }

  remove(prefix) {
    this.edit(prefix, (node) => Object.assign(node, createNode(node.key)))
  }

  keys(prefix) {
    return [...(this.find(prefix)?.children.values() ?? [])].map((child) => child.key)
  }

  /** Entries at a prefix and below, with paths that start after it. */
  entries(prefix = []) {
    const found = []
    function visit(node, path) {
      if (node.value !== undefined) found.push([path, node.value])
      for (const child of node.children.values()) visit(child, [...path, child.key])
    }
    const start = this.find(prefix)
    if (start) visit(start, [])
    return found
  }
}
