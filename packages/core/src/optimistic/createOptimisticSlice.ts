import { attempt, logError, withCaller } from '../errors.js'
import { A_FUNCTION, A_NAME, checkOptions, type OptionRules } from '../input/options.js'
import { cached, sameJson } from '../objects.js'
import { INTERNALS, type AnySlice, type Internals, type Reading } from '../read/internals.js'
import { bindSelectors, type DataSelectors } from '../read/selectors/bindSelectors.js'
import { assembleSlice, type Engine } from '../slice/factory/assembleSlice.js'
import type { CheckedOptions } from '../slice/factory/sliceOptions.js'
import type { RawAction } from '../slice/reducer/creator.js'
import { ledgerEngine } from './ledgerEngine.js'
import { createMountCheck } from './mountedTwice.js'
import type { EngineParts, OptimisticEngine } from './optimisticEngine.js'
import type {
  OptimisticOptions,
  OptimisticSlice,
  OptimisticState,
  OwnSelectors,
} from './optimisticTypes.js'
import { createOver, type Data, type Over, type OverSlice } from './over.js'
import { createOverlay } from './overlay.js'
import { pendingEngine } from './pendingEngine.js'
import {
  A_LIST_OF_FETCHES,
  createCallReader,
  type CallOptions,
  type FetchSource,
} from './requests.js'
import { requestVerbs } from './requestVerbs.js'

/** The optimistic slice at run time, before it reads through `over`. */
interface Assembled {
  readonly actions: OptimisticSlice['actions']
  readonly selectors: object
  readonly [INTERNALS]: Reading<object>
  selectSlice(root: unknown): unknown
  getInitialState(): unknown
  injectInto(...args: unknown[]): Assembled
}

interface Options extends CheckedOptions, CallOptions {
  readonly over: OverSlice
}

type PublicOptions = OptimisticOptions<AnySlice, string, string, never, undefined>

const OPTIMISTIC_OPTIONS: OptionRules<PublicOptions & Pick<Options, keyof PublicOptions>> = {
  name: A_NAME,
  over: {
    wanted: 'a tally, group or accumulator slice',
    test: (value) => !!(value as Partial<OverSlice> | undefined)?.[INTERNALS]?.writer,
  },
  fetches: A_LIST_OF_FETCHES,
  requests: A_FUNCTION,
  follow: A_FUNCTION,
  onError: A_FUNCTION,
  reducerPath: A_NAME,
  selectState: A_FUNCTION,
}

/**
 * Shows writes at once, while they are on their way to the server. With `fetches`, each write shows
 * exactly once unless it fails, in whatever order replies and answers come, and only this slice goes
 * into the store. Without, `over` goes in too, and a write shows until its request ends.
 *
 * @example
 * const likes = createOptimisticSlice({
 *   name: 'likes',
 *   over: serverLikes,
 *   fetches: [api.endpoints.getLikes],
 *   requests: (on, { increment }) => on(api.endpoints.like, (post) => increment(post)),
 * })
 * const store = configureStore({ reducer: combineSlices(api, likes) })
 */
export function createOptimisticSlice<
  Over extends AnySlice,
  Name extends string,
  ReducerPath extends string = Name,
  Root = Record<ReducerPath, OptimisticState>,
  Fetches extends readonly FetchSource[] | undefined = undefined,
>(
  options: OptimisticOptions<Over, Name, ReducerPath, Root, Fetches>,
): OptimisticSlice<
  NoInfer<Over>,
  NoInfer<Name>,
  NoInfer<ReducerPath>,
  NoInfer<Root>,
  undefined extends NoInfer<Fetches> ? false : true
>
export function createOptimisticSlice(given: unknown): object {
  return attempt('createOptimisticSlice', () => {
    checkOptions(given, OPTIMISTIC_OPTIONS, ['name', 'over'])
    const options = given as Options
    const { name, fetches, onError = logError } = options
    const under = options.over[INTERNALS]

    /** For where a throw would stop a render, or leave a request open. */
    const quietly =
      (tell: typeof onError) =>
      (error: unknown, action: RawAction): void => {
        try {
          tell(error, action)
        } catch (thrown) {
          logError(thrown, action)
        }
      }
    const report: EngineParts['report'] = (error, action) =>
      onError(withCaller(error, `${name}/follow`), action)

    const over = createOver(options.over, quietly(under.options.onError ?? onError))
    const overlay = createOverlay(over, quietly(onError))
    const parts = { name, over, overlay, readCall: createCallReader(options) }
    const engine: OptimisticEngine<object> = fetches
      ? ledgerEngine({ ...parts, report: quietly(report) })
      : pendingEngine({ ...parts, report })
    const checkMount = fetches && createMountCheck(name, under.options)

    function readThrough(slice: Assembled, isInjected?: boolean): object {
      function selectOver(root: unknown): Data {
        try {
          return under.selectData(root)
        } catch (error) {
          // Until the next action, neither of two injected slices is there.
          const isAbsent = (error as { code?: string }).code === 'NOT_MOUNTED'
          if (isAbsent && isInjected && slice.selectSlice(root) === slice.getInitialState()) {
            return over.open(over.getInitialState())
          }
          throw error
        }
      }

      function selectData(root: unknown): Data {
        const own = slice[INTERNALS].selectData(root)
        checkMount?.(root, slice.selectSlice(root))
        return overlay.show(engine.dataOf?.(own) ?? selectOver(root), engine.requestsOf(own))
      }

      const { begin, settle, clear } = slice.actions
      const { schema, checkPrefix, findChanges, storage } = under as Partial<Internals>
      return {
        ...slice,
        actions: { begin, settle, clear },
        selectors: { ...bindSelectors(name, over.selectors, selectData), ...slice.selectors },
        injectInto: (...args: unknown[]) => readThrough(slice.injectInto(...args), true),
        // With the storage, `devToolsOptions` shows the state of `over` that this one holds.
        [INTERNALS]: {
          schema,
          checkPrefix,
          findChanges,
          selectData,
          ...(fetches && storage && { storage }),
        },
      }
    }
    const sliceOptions = fetches ? { ...options, onError: quietly(onError) } : options
    return readThrough(assembleSlice(sliceOptions, toSliceEngine(over, engine)) as Assembled)
  })
}

function toSliceEngine<Own extends object>(over: Over, engine: OptimisticEngine<Own>): Engine<Own> {
  const ids = new WeakMap<object, readonly string[]>()
  return {
    ...engine,
    unlessSame: (before, after) =>
      sameJson(engine.wrap(before), engine.wrap(after)) ? before : after,
    verbs: requestVerbs(over, engine),
    selectors: {
      selectPending(getOwn) {
        const requests = engine.requestsOf(getOwn())
        return cached(ids, requests, () =>
          Object.freeze(requests.filter(({ endedAt }) => !endedAt).map(({ id }) => id)),
        )
      },
    } satisfies DataSelectors<Own, OwnSelectors>,
    internals: {},
    enhance: (reducer) => (state, action) => reducer(engine.hear(state, action), action),
  }
}
