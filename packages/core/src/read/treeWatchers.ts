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

/** Adds a watcher, and gives the function that removes it. */
export type AddWatcher = (path: Path, listener: () => void) => () => void

/** All the watchers of one slice in one store. It finds what changed by comparing two states. */
export function createTreeWatchers(
  store: WatchedStore,
  { schema, selectTree }: Reading,
): AddWatcher {
  const { depth, kind } = schema
  const root = createWatched()
  const due = new Set<Watcher>()
  /** `undefined` while nobody watches, or the state cannot be read. */
  let seen: Table | undefined
  let unsubscribe: (() => void) | undefined

  function remove(watcher: Watcher, levels: readonly Watched[], names: readonly string[]): void {
    if (!lastOf(levels)!.watchers.delete(watcher)) return
    due.delete(watcher)
    for (let level = names.length; level >= 0; level--) {
      const { watchers, below } = levels[level]!
      if (watchers.size > 0 || below.size > 0) return
      levels[level - 1]?.below.delete(names[level - 1]!)
    }
    unsubscribe?.()
    unsubscribe = seen = undefined
  }

  function notify(): void {
    if (!unsubscribe) return
    let tree: Table | undefined
    try {
      tree = selectTree(store.getState())
    } catch {
      // Every watcher is told, and meets the error when it reads. The dispatch is not at fault.
    }
    catchUp(tree)

    // One listener's failure must not cost the others their only notice.
    const errors: unknown[] = []
    for (const watcher of due) {
      due.delete(watcher)
      try {
        watcher.listener()
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length > 0) throw errors[0]
  }

  function catchUp(tree: Table | undefined): void {
    const before = seen
    if (before === tree) return
    seen = tree
    if (before && tree) markChanged(root, branchAt(before, depth, []), branchAt(tree, depth, []))
    else markAll(root)
  }

  function markChanged(watched: Watched, before: Branch, after: Branch): void {
    if (watched.watchers.size > 0 && !sameBranch(before, after, kind.same)) {
      for (const watcher of watched.watchers) due.add(watcher)
    }
    if (watched.below.size === 0) return
    const below = before.below - 1
    someDifference(before.children, after.children, (key, held, entry) => {
      const child = watched.below.get(String(key))
      if (child) markChanged(child, toBranch(held?.value, below), toBranch(entry?.value, below))
    })
  }

  function markAll(watched: Watched): void {
    for (const watcher of watched.watchers) due.add(watcher)
    for (const child of watched.below.values()) markAll(child)
  }

  return (path, listener) => {
    // A store may put off its notification. What changed so far is due to the earlier watchers.
    catchUp(selectTree(store.getState()))
    unsubscribe ??= store.subscribe(notify)

    const names = path.map(String)
    const levels = [root]
    for (const name of names) levels.push(cached(lastOf(levels)!.below, name, createWatched))
    const watcher = { listener }
    lastOf(levels)!.watchers.add(watcher)
    return () => remove(watcher, levels, names)
  }
}
