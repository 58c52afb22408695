import { attempt, mismatch } from '../errors.js'
import { checkPrefix, IF_ABSENT_IN_READ } from '../keys.js'
import type { Prefix, Skippable } from '../keyTypes.js'
import { cached } from '../objects.js'
import { isSkipped } from '../skipToken.js'
import { internalsOf, type AnySlice, type Internals } from './internals.js'
import { WatchHub, type WatchedStore } from './watchHub.js'

const hubsByStore = new WeakMap<WatchedStore, WeakMap<Internals, WatchHub>>()

/**
 * Calls `listener` when anything changes at or below `prefix`; `[]` is the whole slice. All the
 * watchers of a slice share one store subscription, and a dispatch costs nothing for those it
 * does not concern.
 *
 * @returns A function that stops watching.
 * @example
 * const unwatch = watch(store, votes, 'cats', () => {
 *   console.log(votes.selectors.selectValue(store.getState(), 'cats'))
 * })
 */
export function watch<SliceKey>(
  store: WatchedStore,
  slice: AnySlice<SliceKey>,
  prefix: NoInfer<Skippable<Prefix<SliceKey>>>,
  listener: () => void,
): () => void {
  const internals = attempt('watch', () => internalsOf(slice))
  return attempt(`${slice.name}/watch`, () => {
    if (typeof listener !== 'function') {
      mismatch('INVALID_OPTION', 'listener must be a function', listener)
    }
    if (isSkipped(prefix)) return () => {}
    const path = checkPrefix(prefix, internals.schema.depth, IF_ABSENT_IN_READ)
    const hubs = cached(hubsByStore, store, () => new WeakMap<Internals, WatchHub>())
    return cached(hubs, internals, () => new WatchHub(store, internals)).add(path, listener)
  })
}
