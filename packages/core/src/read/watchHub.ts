import type { Table } from '../collections/table.js'
import { someDifference } from '../collections/tableDiff.js'
import { branchAt, toBranch, type Branch } from '../collections/tree.js'
import { sameBranch } from '../collections/treeEquality.js'
import type { Path } from '../keys.js'
import { cached, lastOf } from '../objects.js'
import type { Reading } from './internals.js'

export interface WatchedStore {
  getState(): unknown
  subscribe(listener: () => void): () => void
}

interface Watcher {
  readonly listener: () => void
}

/** The watchers at one prefix, and the way to those below it. */
interface Watched {
  readonly watchers: Set<Watcher>
  readonly below: Map<string, Watched>
}

const createWatched = (): Watched => ({ watchers: new Set(), below: new Map() })

/** All the watchers of one slice in one store. It finds what changed by comparing two states. */
export class WatchHub {
  private readonly store: WatchedStore
  private readonly slice: Reading
  private readonly root = createWatched()
  private readonly due = new Set<Watcher>()
  /** `undefined` while nobody watches, or the state cannot be read. */
  private seen: Table | undefined
  private unsubscribe: (() => void) | undefined

  constructor(store: WatchedStore, slice: Reading) {
    this.store = store
    this.slice = slice
  }

  add(path: Path, listener: () => void): () => void {
    // A store may put off its notification. What changed so far is due to the earlier watchers.
    this.catchUp(this.slice.selectTree(this.store.getState()))
    this.unsubscribe ??= this.store.subscribe(() => this.notify())

    const names = path.map(String)
    const levels = [this.root]
    for (const name of names) levels.push(cached(lastOf(levels)!.below, name, createWatched))
    const watcher = { listener }
    lastOf(levels)!.watchers.add(watcher)
    return () => this.remove(watcher, levels, names)
  }

  private remove(watcher: Watcher, levels: readonly Watched[], names: readonly string[]): void {
    if (!lastOf(levels)!.watchers.delete(watcher)) return
    this.due.delete(watcher)
    for (let level = names.length; level >= 0; level--) {
      const { watchers, below } = levels[level]!
      if (watchers.size > 0 || below.size > 0) return
      levels[level - 1]?.below.delete(names[level - 1]!)
    }
    this.unsubscribe?.()
    this.unsubscribe = this.seen = undefined
  }

  private notify(): void {
    if (!this.unsubscribe) return
    let tree: Table | undefined
    try {
      tree = this.slice.selectTree(this.store.getState())
    } catch {
      // Every watcher is told, and meets the error when it reads. The dispatch is not at fault.
    }
    this.catchUp(tree)

    // One listener's failure must not cost the others their only notice.
    const errors: unknown[] = []
    for (const watcher of this.due) {
      this.due.delete(watcher)
      try {
        watcher.listener()
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length > 0) throw errors[0]
  }

  private catchUp(tree: Table | undefined): void {
    const seen = this.seen
    if (seen === tree) return
    this.seen = tree
    const { depth } = this.slice.schema
    if (seen && tree) {
      this.markChanged(this.root, branchAt(seen, depth, []), branchAt(tree, depth, []))
    } else {
      this.markAll(this.root)
    }
  }

  private markChanged(watched: Watched, before: Branch, after: Branch): void {
    if (watched.watchers.size > 0 && !sameBranch(before, after, this.slice.schema.kind.same)) {
      for (const watcher of watched.watchers) this.due.add(watcher)
    }
    if (watched.below.size === 0) return
    const below = before.below - 1
    someDifference(before.children, after.children, (key, held, entry) => {
      const child = watched.below.get(String(key))
      if (child) {
        this.markChanged(child, toBranch(held?.value, below), toBranch(entry?.value, below))
      }
    })
  }

  private markAll(watched: Watched): void {
    for (const watcher of watched.watchers) this.due.add(watcher)
    for (const child of watched.below.values()) this.markAll(child)
  }
}
