import { reuse } from '../../accumulators/kind.js'
import { itemsOf, SortedList } from '../../collections/sortedList.js'
import { EMPTY_TABLE, type Table } from '../../collections/table.js'
import { childrenOf, valueAt, valueOf, withParts, type Tree } from '../../collections/tree.js'
import type { Address } from '../../keys.js'
import type { Schema } from '../../read/schema.js'
import { compareSpots, forEachWrite, Spot } from '../rows/spot.js'
import { foldWrites } from '../values/fold.js'
import type { StartRunning } from '../values/running.js'
import { Cell } from './cell.js'
import { placeChildren, updateEntries } from './keyOrder.js'

export interface ResultParts<Stored> {
  readonly schema: Schema<unknown, unknown, Stored>
  /** Without it, the keys that change are folded again. */
  readonly startRunning: StartRunning<Stored> | undefined
  report(error: unknown, write: Spot): void
}

/** Files writes under their keys, and makes a tree of them: a new one, sharing all that is equal. */
export class Result<Stored> {
  /** How many writes are filed. */
  size = 0
  private readonly parts: ResultParts<Stored>
  private readonly root = new Cell<Stored>(undefined, '')
  private tree: Tree<Stored> = EMPTY_TABLE

  constructor(parts: ResultParts<Stored>) {
    this.parts = parts
  }

  add(write: Spot): void {
    if (write.cell) return
    const cell = this.open(write)
    const writes = (cell.writes ??= new SortedList(compareSpots, [])) as SortedList<Spot>
    writes.add(write)
    try {
      cell.running?.add(write)
    } catch {
      cell.running = undefined
    }
    cell.touch()
  }

  remove(write: Spot): void {
    const cell = write.cell as Cell<Stored> | undefined
    if (!cell) return
    write.cell = undefined
    this.size--
    ;(cell.writes as SortedList<Spot>).delete(write)
    try {
      cell.running?.remove(write)
    } catch {
      cell.running = undefined
    }
    cell.touch()
    // Once it is out, a write has no place in the source that others could be compared with.
    for (let at = cell; at.first === write; at = at.parent!) at.unplace()
  }

  /** Files all the writes below a spot in place of what there is, with no search for each. */
  replaceAll(source: Spot): void {
    this.root.clear()
    this.size = 0
    forEachWrite(source, (write) => {
      const cell = this.open(write)
      if (!cell.writes) cell.touch()
      ;((cell.writes ??= []) as Spot[]).push(write)
    })
  }

  /** Equal values are shared with `shown`, the tree that readers saw last. */
  toTree(shown: Tree<Stored>): Tree<Stored> {
    return (this.tree = this.settleChildren(
      this.root,
      this.tree,
      0,
      shown === this.tree ? undefined : shown,
    ))
  }

  private open(write: Spot): Cell<Stored> {
    const address = write.address!
    let cell = this.root
    if (typeof address !== 'object') cell = cell.child(address)
    else for (const key of address) cell = cell.child(key)
    this.size++
    return (write.cell = cell)
  }

  private settleChildren(
    parent: Cell<Stored>,
    table: Table,
    level: number,
    shown: Tree<Stored> | undefined,
  ): Table {
    const changed = parent.changedChildren
    if (changed.length === 0) return table
    parent.changedChildren = []
    const below = this.parts.schema.depth - level - 1
    const firsts = changed.map((cell) => {
      const { node } = cell
      const held = valueOf<Stored>(node, below)
      const value = cell.hasNewWrites ? this.settleValue(cell, held, shown) : held
      const children = this.settleChildren(cell, childrenOf(node, below), level + 1, shown)
      cell.node = withParts(node, value, children, below)
      cell.isChanged = cell.hasNewWrites = false
      if (!cell.writes && !cell.children?.size) parent.children!.delete(cell.name)
      const first = earlier(cell.ownFirst, cell.ordered?.at(0)?.first)
      if (first !== cell.first) cell.unplace()
      return first
    })
    const unplaced = changed.filter((cell, at) => !cell.first && (cell.first = firsts[at]))
    const restamped = unplaced.length > 0 ? placeChildren(parent, unplaced) : unplaced
    return updateEntries(table, restamped.length > 0 ? changed.concat(restamped) : changed, level)
  }

  private settleValue(
    cell: Cell<Stored>,
    held: Stored | undefined,
    shown: Tree<Stored> | undefined,
  ): Stored | undefined {
    const { schema, report } = this.parts
    const fresh = Array.isArray(cell.writes) ? cell.writes : undefined
    const writes = fresh
      ? new SortedList(compareSpots, fresh)
      : (cell.writes as SortedList<Spot> | undefined)
    cell.ownFirst = writes?.at(0)
    if (!writes || !cell.ownFirst) return (cell.writes = cell.running = undefined)
    cell.writes = writes

    const address = cell.ownFirst.address!
    let value = this.runningValue(cell, address, () => fresh ?? itemsOf(writes))
    if (value === undefined) {
      ;({ value, first: cell.ownFirst } = foldWrites(schema, fresh ?? itemsOf(writes), report))
    }
    return reuse(schema.kind, value, shown ? valueAt(shown, schema.depth, address) : held)
  }

  private runningValue(
    cell: Cell<Stored>,
    address: Address,
    listWrites: () => readonly Spot[],
  ): Stored | undefined {
    const { schema, startRunning } = this.parts
    try {
      cell.running ??= startRunning?.(listWrites())
      return cell.running?.result(schema.defaults.toStart(address))
    } catch {
      return (cell.running = undefined)
    }
  }
}

function earlier(a: Spot | undefined, b: Spot | undefined): Spot | undefined {
  return a && b ? (compareSpots(a, b) < 0 ? a : b) : (a ?? b)
}
