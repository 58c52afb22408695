import {
  useCallback,
  useContext,
  useEffect,
  useRef,
  useSyncExternalStore,
  type Context,
} from 'react'
import type { ReactReduxContextValue } from 'react-redux'
import { TallyError, type Path, type Readable } from 'redux-tally'
import {
  isSkipped,
  readingOf,
  sameJson,
  watchersOf,
  type SelectorName,
} from '../../core/src/internal.js'
import { fromPrefixId, toPrefixId } from './prefixId.js'

export type StoreContext = Context<ReactReduxContextValue | null>

/** For a hook whose selector a slice from `redux-tally/lite` does not have. */
export type NotLite = { readonly '~lite'?: undefined }

export function useStoreContext(context: StoreContext, slice: Readable): ReactReduxContextValue {
  const value = useContext(context)
  if (value) return value
  throw new TallyError(
    'NOT_MOUNTED',
    `${slice.name}: a hook found no store. Wrap the component in react-redux's <Provider>.`,
  )
}

/** Runs one of the slice's selectors, which the hook's own signature has already typed. */
export function select<Result>(slice: Readable, name: SelectorName, ...args: unknown[]): Result {
  const selector = (slice.selectors as Record<string, (...args: unknown[]) => Result>)[name]
  if (selector) return selector(...args)
  throw new TallyError(
    'INVALID_OPTION',
    `${slice.name}: this kind of slice has no ${name}. Use a hook of its own kind.`,
  )
}

/** The result of `read`, which must depend only on what is at `prefix` and below. */
export function useWatched<Result>(
  context: StoreContext,
  slice: Readable,
  prefix: unknown,
  read: (root: unknown) => Result,
): Result {
  const { store, getServerState = store.getState } = useStoreContext(context, slice)
  const id = toPrefixId(prefix)
  // This must not throw: an effect may have made the state unreadable, for a component that is
  // about to go.
  const subscribe = useCallback(
    (listener: () => void) => {
      const path = [fromPrefixId(id)].flat()
      return isSkipped(path)
        ? () => {}
        : watchersOf(store, readingOf(slice))(path as Path, listener)
    },
    [store, slice, id],
  )

  // Only the result is kept. Keeping the state it came from would pin one old state per component.
  const last = useRef<{ result: Result }>(undefined)
  function snapshotOf(root: unknown): Result {
    const result = read(root)
    if (!last.current || !sameJson(last.current.result, result)) last.current = { result }
    return last.current.result
  }

  const result = useSyncExternalStore(
    subscribe,
    () => snapshotOf(store.getState()),
    () => snapshotOf(getServerState()),
  )

  // A store that batches its notifications may be rendered in a state that it never announces, and
  // then return to the one before. A passing watcher makes the others take note of what was rendered.
  useEffect(() => subscribe(() => {})(), [subscribe, result])

  return result
}
