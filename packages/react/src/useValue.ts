import { useMemo } from 'react'
import type { Readable } from 'redux-tally'
import { fromPrefixId, toPrefixId } from './prefixId.js'
import { select, useWatched, type StoreContext } from './useWatched.js'

const ABSENT = Symbol('absent')

/** What `useTally`, `useGroup` and `useAccumulator` have in common, which is all but their types. */
export function useValue<Result>(
  context: StoreContext,
  slice: Readable,
  key: unknown,
  fallback?: unknown,
): Result {
  // React needs the same snapshot on each look, and a computed stand-in may differ on each call.
  const id = toPrefixId(key)
  const readStandIn = useMemo(
    () => once((root) => select<Result>(slice, 'selectValue', root, fromPrefixId(id), fallback)),
    [slice, id, fallback],
  )
  return useWatched(context, slice, key, (root) => {
    const stored = select<Result | typeof ABSENT>(slice, 'selectValue', root, key, ABSENT)
    return stored === ABSENT ? readStandIn(root) : stored
  })
}

function once<Result>(read: (root: unknown) => Result): (root: unknown) => Result {
  let known: { result: Result } | undefined
  return (root) => (known ??= { result: read(root) }).result
}
