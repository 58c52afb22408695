import { attempt, mismatch } from '../errors.js'
import type { Prefix, Skippable } from '../keyTypes.js'
import { isSkipped } from '../skipToken.js'
import { readingOf, type AnySlice, type Readable } from './internals.js'
import { watchersOf, type WatchedStore } from './watchers.js'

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
  slice: Readable<SliceKey>,
  prefix: NoInfer<Skippable<Prefix<SliceKey>>>,
  listener: () => void,
): () => void
/**
 * The same for a slice. It stands last for `Parameters<typeof watch>`.
 *
 * @example
 * const unwatch = watch(store, votes, [], save)
 */
export function watch<SliceKey>(
  store: WatchedStore,
  slice: AnySlice<SliceKey>,
  prefix: NoInfer<Prefix<SliceKey>>,
  listener: () => void,
): () => void
export function watch(
  store: WatchedStore,
  slice: Readable,
  prefix: unknown,
  listener: () => void,
): () => void {
  const reading = attempt('watch', () => readingOf(slice))
  return attempt(`${slice.name}/watch`, () => {
    if (typeof listener !== 'function') {
      mismatch('INVALID_OPTION', 'listener must be a function', listener)
    }
    if (isSkipped(prefix)) return () => {}
    const path = reading.checkPrefix(prefix)
    // A slice that is not mounted is a mistake here, where no read would show it.
    reading.selectData(store.getState())
    return watchersOf(store, reading)(path, listener)
  })
}
