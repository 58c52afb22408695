import type { Path } from '../keys.js'
import { cached, lastOf } from '../objects.js'

export interface WatchedStore {
  getState(): unknown
  subscribe(listener: () => void): () => void
}

interface Watcher {
  readonly listener: () => void
}

/** The watchers at one prefix, and the way to those below it. */
export interface Watched {
  readonly watchers: Set<Watcher>
  readonly below: Map<string, Watched>
}

/** How one kind of data is found in the root state, and compared. */
export interface Watchable<Data = unknown> {
  selectData(root: unknown): Data
  /** Calls `mark` for each watched prefix, from `root` down, at which the two differ. */
  findChanges(root: Watched, before: Data, after: Data, mark: (changed: Watched) => void): void
  /** Keeps a view in its family while a store has watchers of it. Gives the way to let go. */
  hold?(): () => void
}

/** Adds a watcher, and gives the function that removes it. */
type AddWatcher = (path: Path, listener: () => void) => () => void

const createWatched = (): Watched => ({ watchers: new Set(), below: new Map() })

const byStore = new WeakMap<WatchedStore, WeakMap<Watchable, AddWatcher>>()

/** All the watchers of one slice in one store share a subscription. */
export function watchersOf(store: WatchedStore, watchable: Watchable): AddWatcher {
  const bySlice = cached(byStore, store, () => new WeakMap<Watchable, AddWatcher>())
  return cached(bySlice, watchable, () => createWatchers(store, watchable))
}

function createWatchers(store: WatchedStore, watchable: Watchable): AddWatcher {
  const { selectData, findChanges } = watchable
  const root = createWatched()
  const due = new Set<Watcher>()
  /** `undefined` while nobody watches, or the state cannot be read. */
  let seen: unknown
  /** Counts the reads, to show when one has been overtaken. */
  let readCount = 0
  let unsubscribe: (() => void) | undefined
  let release: (() => void) | undefined

  function remove(watcher: Watcher, levels: readonly Watched[], names: readonly string[]): void {
    if (!lastOf(levels)!.watchers.delete(watcher)) return
    due.delete(watcher)
    for (let level = names.length; level >= 0; level--) {
      const { watchers, below } = levels[level]!
      if (watchers.size > 0 || below.size > 0) return
      levels[level - 1]?.below.delete(names[level - 1]!)
    }
    unsubscribe?.()
    release?.()
    unsubscribe = release = seen = undefined
    readCount++
  }

  function notify(): void {
    if (!unsubscribe) return
    catchUp()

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

  function catchUp(): void {
    const read = ++readCount
    let data: unknown
    try {
      data = selectData(store.getState())
    } catch {
      // Every watcher is told, and meets the error if it reads. The dispatch is not at fault.
    }
    // A view's `onError` may have dispatched, and then a later state has been seen already.
    if (read !== readCount) return
    const before = seen
    seen = data
    if (before === seen) return
    if (before && seen) findChanges(root, before, seen, mark)
    else markAll(root)
  }

  function mark({ watchers }: Watched): void {
    for (const watcher of watchers) due.add(watcher)
  }

  function markAll(watched: Watched): void {
    mark(watched)
    watched.below.forEach(markAll)
  }

  return (path, listener) => {
    // A store may put off its notification. What changed so far is due to the earlier watchers.
    // If the read dispatches, the last of those may stop, and end the subscription.
    do {
      unsubscribe ??= store.subscribe(notify)
      release ??= watchable.hold?.()
      catchUp()
    } while (!unsubscribe)

    const names = path.map(String)
    const levels = [root]
    for (const name of names) levels.push(cached(lastOf(levels)!.below, name, createWatched))
    const watcher = { listener }
    lastOf(levels)!.watchers.add(watcher)
    return () => remove(watcher, levels, names)
  }
}
