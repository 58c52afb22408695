import type { Address, Key } from '../keys.js'
import { changeTable, getValue, tableSize, type Change, type Table } from './table.js'
import { childrenOf, valueOf, withParts } from './tree.js'

/** One node under edit. */
export interface Slot {
  key: Key
  value: unknown
  readonly parent: Slot | undefined
  /** The node as the tree holds it. */
  readonly held: unknown
  readonly heldChildren: Table
  children: Map<string, Slot> | undefined
  childCount: number
  isLive: boolean
  /** When it last went from empty to live; 0 while it keeps the place that it was held in. */
  bornAt: number
}

/** Turns a slot's value into the one to store. */
type Finish = (value: unknown, held: unknown) => unknown

/**
 * Many writes to a tree at the cost of one `Map` lookup each. They gather in slots above the tree,
 * which stays as it is, and `commit` gives what the same writes would have made one by one.
 */
export class TreeEditor {
  readonly #depth: number
  readonly #root: Slot
  #clock = 0

  constructor(tree: Table, depth: number) {
    this.#depth = depth
    this.#root = createSlot('', undefined, undefined, undefined, tree)
  }

  open(address: Address): Slot {
    if (typeof address !== 'object') return openChild(this.#root, address, 0)
    let slot = this.#root
    let below = this.#depth
    for (const key of address) slot = openChild(slot, key, --below)
    return slot
  }

  /** `undefined` removes the value. */
  write(slot: Slot, value: unknown): void {
    slot.value = value
    for (let at = slot; at.parent; at = at.parent) {
      const isLive = at.value !== undefined || at.childCount > 0
      if (isLive === at.isLive) return
      at.isLive = isLive
      at.bornAt = ++this.#clock
      at.parent.childCount += isLive ? 1 : -1
    }
  }

  commit(finish: Finish): Table {
    return commitChildren(this.#root, this.#depth - 1, finish)
  }
}

function createSlot(
  key: Key,
  value: unknown,
  parent: Slot | undefined,
  held: unknown,
  heldChildren: Table,
): Slot {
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

function openChild(parent: Slot, key: Key, below: number): Slot {
  const children = (parent.children ??= new Map<string, Slot>())
  const name = typeof key === 'string' ? key : String(key)
  let slot = children.get(name)
  if (!slot) {
    const held = getValue(parent.heldChildren, key)
    slot = createSlot(key, valueOf(held, below), parent, held, childrenOf(held, below))
    children.set(name, slot)
  }
  // The write that brings a key to life decides its spelling.
  if (!slot.isLive) slot.key = key
  return slot
}

function commitChildren(parent: Slot, below: number, finish: Finish): Table {
  if (!parent.children) return parent.heldChildren
  const changes: Change[] = []
  const born: Slot[] = []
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

function commitNode(slot: Slot, below: number, finish: Finish): unknown {
  const heldValue = valueOf(slot.held, below)
  const isSettled = slot.value === undefined || slot.value === heldValue
  const value = isSettled ? slot.value : finish(slot.value, heldValue)
  return withParts(slot.held, value, commitChildren(slot, below - 1, finish), below)
}
