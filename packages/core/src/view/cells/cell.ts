import { SortedList } from '../../collections/sortedList.js'
import type { Entry } from '../../collections/trie.js'
import type { Key } from '../../keys.js'
import { Spot } from '../rows/spot.js'
import type { Running } from '../values/running.js'

/** One key or prefix of a view's result, with all that it takes to follow a change there. */
export class Cell<Stored> {
  readonly parent: Cell<Stored> | undefined
  readonly name: string
  children: Map<string, Cell<Stored>> | undefined

  /** The writes to this very key: an array while all are counted anew, and else a sorted list. */
  writes: Spot[] | SortedList<Spot> | undefined
  running: Running<Stored> | undefined
  /** The first of those writes that counts. */
  ownFirst: Spot | undefined

  /** The first write here or below. The cell is in its parent's `ordered` while it has one. */
  first: Spot | undefined
  ordered: SortedList<Cell<Stored>> | undefined
  /** Ascends along the parent's `ordered`. */
  stamp: number | undefined
  /** The cell's part of the tree, and how its parent's table holds it. */
  node: unknown
  entry: Entry | undefined

  hasNewWrites = false
  isChanged = false
  changedChildren: Cell<Stored>[] = []

  constructor(parent: Cell<Stored> | undefined, name: string) {
    this.parent = parent
    this.name = name
    this.children = this.writes = this.running = this.ownFirst = this.first = undefined
    this.ordered = this.stamp = this.node = this.entry = undefined
  }

  child(key: Key): Cell<Stored> {
    const name = typeof key === 'string' ? key : String(key)
    const children = (this.children ??= new Map<string, Cell<Stored>>())
    let child = children.get(name)
    if (!child) children.set(name, (child = new Cell(this, name)))
    return child
  }

  /** Notes that the writes have changed, here and on the way up. */
  touch(): void {
    this.hasNewWrites = true
    this.markChanged()
  }

  /** Takes the cell out of its parent's order, until `placeChildren` puts it back. */
  unplace(): void {
    if (this.first) this.parent?.ordered?.delete(this)
    this.first = undefined
  }

  /** Forgets all writes, here and below. What was made of them stays, to be compared with. */
  clear(): void {
    this.writes = this.running = this.first = this.ordered = undefined
    this.touch()
    this.children?.forEach((child) => child.clear())
  }

  private markChanged(): void {
    if (this.isChanged || !this.parent) return
    this.isChanged = true
    this.parent.changedChildren.push(this)
    this.parent.markChanged()
  }
}
