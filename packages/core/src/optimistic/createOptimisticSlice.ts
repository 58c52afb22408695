import { attempt, describe, logError, quote, refuse, TallyError } from '../errors.js'
import { A_FUNCTION, A_NAME, checkOptions, type OptionRules } from '../input/options.js'
import { cached, hasOwn, sameJson, type Fields } from '../objects.js'
import { INTERNALS, type AnySlice, type Reading } from '../read/internals.js'
import { bindSelectors } from '../read/selectors/bindSelectors.js'
import { assembleSlice, type Engine, type Previews } from '../slice/factory/assembleSlice.js'
import type { CheckedOptions } from '../slice/factory/sliceOptions.js'
import { typeOf, type RawAction } from '../slice/reducer/creator.js'
import { createReducer } from '../slice/reducer/reducer.js'
import type { OptimisticOptions, OptimisticSlice, OptimisticState } from './optimisticTypes.js'
import { createOverlay } from './overlay.js'
import { noteRestored, openPending, pendingVerbs, wrapPending, type Pending } from './pending.js'
import { followRequests } from './requests.js'

/** A slice as it is at run time. */
interface Assembled<Data> {
  readonly name: string
  readonly actions: Record<string, { type: string }>
  readonly selectors: object
  readonly [INTERNALS]: Reading<Data> & Previews<Data>
  injectInto(...args: unknown[]): Assembled<Data>
}

interface Options extends CheckedOptions {
  readonly over: Assembled<object>
  readonly requests?: (on: unknown, overActions: unknown) => void
}

const OPTIMISTIC_OPTIONS: OptionRules<OptimisticOptions<AnySlice, string, string, never>> = {
  name: A_NAME,
  over: {
    wanted: 'a tally, group or accumulator slice',
    test: (value) => !!(value as Partial<Assembled<object>> | undefined)?.[INTERNALS]?.preview,
  },
  requests: A_FUNCTION,
  follow: A_FUNCTION,
  onError: A_FUNCTION,
  reducerPath: A_NAME,
  selectState: A_FUNCTION,
}

/**
 * Shows writes at once, while they are on their way to the server. It reads exactly as `over` would
 * after the pending writes, and a request that ends, well or badly, just leaves the list.
 *
 * @example
 * const shownLikes = createOptimisticSlice({
 *   name: 'shownLikes',
 *   over: likes,
 *   requests: (on, { increment }) => on(like, (post) => increment(post)),
 * })
 * const store = configureStore({ reducer: combineSlices(likes, shownLikes) })
 */
export function createOptimisticSlice<
  Over extends AnySlice,
  Name extends string,
  ReducerPath extends string = Name,
  Root = Record<ReducerPath, OptimisticState>,
>(
  options: OptimisticOptions<Over, Name, ReducerPath, Root>,
): OptimisticSlice<NoInfer<Over>, NoInfer<Name>, NoInfer<ReducerPath>, NoInfer<Root>>
export function createOptimisticSlice(given: unknown): object {
  return attempt('createOptimisticSlice', () => {
    checkOptions(given, OPTIMISTIC_OPTIONS, ['name', 'over'])
    const options = given as Options
    const { name, over, onError = logError } = options
    const under = over[INTERNALS]
    const overlay = createOverlay(under, (error, action) => {
      try {
        onError(error, action)
      } catch (thrown) {
        // This is in the middle of a read, and perhaps of a render.
        logError(thrown, action)
      }
    })

    function withOverlay(slice: Assembled<Pending>): object {
      const { begin, settle, clear } = slice.actions
      const selectData = (root: unknown): object =>
        overlay(under.selectData(root), slice[INTERNALS].selectData(root))
      const { schema, checkPrefix, findChanges } = under
      return {
        ...slice,
        actions: { begin, settle, clear },
        selectors: { ...bindSelectors(name, under.selectors, selectData), ...slice.selectors },
        injectInto: (...args: unknown[]) => withOverlay(slice.injectInto(...args)),
        [INTERNALS]: { schema, checkPrefix, findChanges, selectData },
      }
    }
    return withOverlay(assembleSlice(options, pendingEngine(options)) as Assembled<Pending>)
  })
}

function pendingEngine(options: Options): Engine<Pending> {
  const { name, reducerPath = name, over, requests } = options
  const ids = new WeakMap<Pending, readonly string[]>()

  const engine: Engine<Pending> = {
    open: openPending,
    wrap: wrapPending,
    unlessSame: (before, after) => (sameJson(before, after) ? before : after),
    fromSources: () => [],
    verbs: pendingVerbs((action) => checkAction(over, action)),
    selectors: {
      selectPending(getPending) {
        const pending = getPending()
        return cached(ids, pending, () => Object.freeze(pending.map(({ id }) => id)))
      },
    },
    internals: {},
    enhance(reducer, actions) {
      // Apart from the user's own `follow`, whose failure must not keep a request from settling.
      const follow = (on: unknown, creators: unknown): void =>
        followRequests(
          (onRequest) => requests?.(onRequest, over.actions),
          on as never,
          creators as never,
        )
      const reduceRequests = createReducer({ ...options, follow }, engine, actions)

      return (state, action) => {
        if (action.type === 'persist/REHYDRATE') {
          const saved = Object(action.payload) as Fields
          noteRestored(saved)
          // redux-persist overwrites a state that stays identical, and the live writes with it.
          // Deeper down, a new state would keep it from restoring this one's neighbours.
          const isMerged = hasOwn(saved, reducerPath) || hasOwn(saved, 'pending')
          const live = openPending(state)
          if (isMerged && live.length > 0) state = wrapPending([...live])
        }
        return reducer(actions.findVerb(action) ? state : reduceRequests(state, action), action)
      }
    },
  }
  return engine
}

/** Refuses an action that `over` would not take even when empty. */
function checkAction(over: Assembled<object>, action: unknown): RawAction {
  const type = typeOf(action)
  if (!Object.values(over.actions).some((creator) => creator.type === type)) {
    const got = typeof type === 'string' ? quote(type) : describe(action)
    refuse('INVALID_VALUE', `an action must be one of ${over.name}'s own, got ${got}.`)
  }
  try {
    const { preview, fromSources } = over[INTERNALS]
    preview(fromSources([]), action as RawAction)
  } catch (error) {
    // An error from the user's own function may depend on what is stored.
    if (error instanceof TallyError) throw error
  }
  return action as RawAction
}
