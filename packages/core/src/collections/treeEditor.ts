import type { Address, Key } from '../keys.js'
import { changeTable, getValue, tableSize, type Change, type Table } from './table.js'
import { childrenOf, valueOf, withParts, type Tree } from './tree.js'

/** One node under edit. */
export interface Slot<Value> {
  key: Key
  value: Value | undefined
  readonly parent: Slot<Value> | undefined
  /** The node as the tree holds it. */
  readonly held: unknown
  readonly heldChildren: Table
  children: Map<string, Slot<Value>> | undefined
  childCount: number
  isLive: boolean
  /** When it last went from empty to live; 0 while it keeps the place that it was held in. */
  bornAt: number
}

/** Turns a slot's value into the one to store. */
type Finish<Stored, Pending> = (value: Stored | Pending, held: Stored | undefined) => Stored

/**
 * Many writes to a tree at the cost of one `Map` lookup each. They gather in slots above the tree,
 * which stays as it is, and `commit` gives what the same writes would have made one by one.
 * Until then a slot may hold a `Pending` in place of a stored value.
 */
export class TreeEditor<Stored, Pending = never> {
  private readonly depth: number
  private readonly root: Slot<Stored | Pending>
  private clock = 0

  constructor(tree: Tree<Stored>, depth: number) {
    this.depth = depth
    this.root = createSlot<Stored | Pending>('', undefined, undefined, undefined, tree)
  }

  open(address: Address): Slot<Stored | Pending> {
    if (typeof address !== 'object') return openChild(this.root, address, 0)
    let slot = this.root
    let below = this.depth
    for (const key of address) slot = openChild(slot, key, --below)
    return slot
  }

  /** `undefined` removes the value. */
  write(slot: Slot<Stored | Pending>, value: Stored | Pending | undefined): void {
    slot.value = value
    for (let at = slot; at.parent; at = at.parent) {
      const isLive = at.value !== undefined || at.childCount > 0
      if (isLive === at.isLive) return
      at.isLive = isLive
      at.bornAt = ++this.clock
      at.parent.childCount += isLive ? 1 : -1
    }
  }

  commit(finish: Finish<Stored, Pending>): Tree<Stored> {
    return commitChildren(this.root, this.depth - 1, finish)
  }
}

function createSlot<Value>(
  key: Key,
  value: Value | undefined,
  parent: Slot<Value> | undefined,
  held: unknown,
  heldChildren: Table,
): Slot<Value> {
  const childCount = tableSize(heldChildren)
  const isLive = held !== undefined
  return {
    key,
    value,
    parent,
    held,
    heldChildren,
    children: undefined,
    childCount,
    isLive,
    bornAt: 0,
  }
}

function openChild<Value>(parent: Slot<Value>, key: Key, below: number): Slot<Value> {
  const children = (parent.children ??= new Map<string, Slot<Value>>())
  const name = typeof key === 'string' ? key : String(key)
  let slot = children.get(name)
  if (!slot) {
    const held = getValue(parent.heldChildren, key)
    slot = createSlot(key, valueOf<Value>(held, below), parent, held, childrenOf(held, below))
    children.set(name, slot)
  }
  // The write that brings a key to life decides its spelling.
  if (!slot.isLive) slot.key = key
  return slot
}

function commitChildren<Stored, Pending>(
  parent: Slot<Stored | Pending>,
  below: number,
  finish: Finish<Stored, Pending>,
): Table {
  if (!parent.children) return parent.heldChildren
  const changes: Change[] = []
  const born: Slot<Stored | Pending>[] = []
  for (const slot of parent.children.values()) {
    const { key, held } = slot
    if (slot.bornAt > 0) {
      if (held !== undefined) changes.push({ action: 'remove', key, value: undefined })
      if (slot.isLive) born.push(slot)
    } else if (slot.isLive) {
      const value = commitNode(slot, below, finish)
      if (value !== held) changes.push({ action: 'replace', key, value })
    }
  }
  for (const slot of born.sort((a, b) => a.bornAt - b.bornAt)) {
    changes.push({ action: 'insert', key: slot.key, value: commitNode(slot, below, finish) })
  }
  return changeTable(parent.heldChildren, changes)
}

function commitNode<Stored, Pending>(
  slot: Slot<Stored | Pending>,
  below: number,
  finish: Finish<Stored, Pending>,
): unknown {
  const heldValue = valueOf<Stored>(slot.held, below)
  const { value: written } = slot
  const value =
    written === undefined || written === heldValue ? written : finish(written, heldValue)
  return withParts(slot.held, value, commitChildren(slot, below - 1, finish), below)
}
