import { toPath, type Address, type Key } from '../keys.js'
import { changeTable, getValue, tableSize, toChange, type Table } from './table.js'
import { childrenOf, valueOf, withParts, type Tree } from './tree.js'
import type { Edit } from './trie.js'

/** One node under edit, less its value. */
interface EditedNode {
  key: Key
  readonly parent: EditedNode | undefined
  /** The node as the tree holds it. */
  readonly held: unknown
  /** The number of each child's slot. */
  children: Map<string, number> | undefined
  /** Its children, and one more for a value of its own. It is live while it has any. */
  parts: number
  /** When it last went from empty to live or back; 0 while it keeps the place that it was held in. */
  bornAt: number
}

/** Turns a written value into the one to store. */
type Finish<Stored> = (value: Stored, held: Stored | undefined) => Stored

/**
 * Many writes to a tree at the cost of one `Map` lookup each. They gather in numbered slots above
 * the tree, which stays as it is, and `commit` gives what the same writes would have made one by
 * one.
 */
export class TreeEditor<Stored> {
  /** By slot number. Most writes touch nothing else, and side by side these stay in the cache. */
  readonly values: (Stored | undefined)[] = []
  private readonly slots: EditedNode[] = []
  private readonly tree: Tree<Stored>
  private readonly depth: number
  private readonly root = createEditedNode('', undefined, undefined, 0)
  private clock = 0

  constructor(tree: Tree<Stored>, depth: number) {
    this.tree = tree
    this.depth = depth
  }

  /** Gives the number of the slot. */
  open(address: Address): number {
    if (typeof address !== 'object') return this.openChild(this.root, address, 0)
    let number = -1
    let below = this.depth
    for (const key of address) {
      number = this.openChild(number < 0 ? this.root : this.slots[number]!, key, --below)
    }
    return number
  }

  /** `undefined` removes the value. */
  write(number: number, address: Address, value: Stored | undefined): void {
    const wasMissing = this.values[number] === undefined
    this.values[number] = value
    if (wasMissing === (value === undefined)) return
    const path = toPath(address)
    let level = path.length
    for (let slot = this.slots[number]!; slot.parent; slot = slot.parent) {
      slot.parts += wasMissing ? 1 : -1
      if (slot.parts !== (wasMissing ? 1 : 0)) return
      // The write that brings a key to life decides its spelling.
      slot.key = path[--level]!
      slot.bornAt = ++this.clock
    }
  }

  commit(finish: Finish<Stored>): Tree<Stored> {
    return this.commitChildren(this.root, this.depth - 1, finish)
  }

  private heldChildren(parent: EditedNode, below: number): Table {
    return parent.parent ? childrenOf(parent.held, below + 1) : this.tree
  }

  private openChild(parent: EditedNode, key: Key, below: number): number {
    const children = (parent.children ??= new Map<string, number>())
    const name = typeof key === 'string' ? key : String(key)
    let number = children.get(name)
    if (number === undefined) {
      const siblings = this.heldChildren(parent, below)
      const held = tableSize(siblings) > 0 ? getValue(siblings, key) : undefined
      const value = valueOf<Stored>(held, below)
      const parts = tableSize(childrenOf(held, below)) + (value === undefined ? 0 : 1)
      children.set(name, (number = this.values.push(value) - 1))
      this.slots.push(createEditedNode(key, parent, held, parts))
    }
    return number
  }

  private commitChildren(parent: EditedNode, below: number, finish: Finish<Stored>): Table {
    const table = this.heldChildren(parent, below)
    if (!parent.children) return table
    const { slots } = this
    const changes: Edit[] = []
    const born: number[] = []
    for (const number of parent.children.values()) {
      const { key, held, parts, bornAt } = slots[number]!
      if (bornAt > 0) {
        if (held !== undefined) changes.push(toChange(key, held, undefined))
        if (parts > 0) born.push(number)
      } else if (parts > 0) {
        const node = this.commitNode(number, below, finish)
        if (node !== held) changes.push(toChange(key, held, node))
      }
    }
    for (const number of born.sort((a, b) => slots[a]!.bornAt - slots[b]!.bornAt)) {
      changes.push(toChange(slots[number]!.key, undefined, this.commitNode(number, below, finish)))
    }
    return changeTable(table, changes)
  }

  private commitNode(number: number, below: number, finish: Finish<Stored>): unknown {
    const slot = this.slots[number]!
    const held = valueOf<Stored>(slot.held, below)
    const written = this.values[number]
    const value = written === undefined || written === held ? written : finish(written, held)
    return withParts(slot.held, value, this.commitChildren(slot, below - 1, finish), below)
  }
}

function createEditedNode(
  key: Key,
  parent: EditedNode | undefined,
  held: unknown,
  parts: number,
): EditedNode {
  return { key, parent, held, children: undefined, parts, bornAt: 0 }
}
