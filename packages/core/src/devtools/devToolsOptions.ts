import type { Table } from '../collections/table.js'
import { readableTree } from '../collections/tree.js'
import { attempt } from '../errors.js'
import { DATA, looksLikeState, MARKER } from '../format.js'
import { isArray, isPlainObject, setOwn, shallowCopy, type Fields } from '../objects.js'
import { internalsOf, type AnySlice, type Internals } from '../read/internals.js'

/**
 * What {@link devToolsOptions} returns.
 *
 * @example
 * const options: DevToolsOptions = devToolsOptions(votes)
 */
export interface DevToolsOptions {
  /** The state with every table and group of these slices in the readable form. It is valid state. */
  readonly stateSanitizer: <State>(state: State) => State
  /** The slices' action creators by type, for the DevTools dispatcher. */
  readonly actionCreators: Record<string, (...args: unknown[]) => { type: string }>
}

/**
 * Makes slices of any size read as their keys and values in Redux DevTools, wherever they are
 * mounted.
 *
 * @example
 * configureStore({ reducer: combineSlices(votes, notes), devTools: devToolsOptions(votes, notes) })
 */
export function devToolsOptions(...slices: readonly AnySlice[]): DevToolsOptions {
  const allInternals = attempt('devToolsOptions', () => slices.map(internalsOf))
  const readableTables = new WeakMap<Table, Table>()
  const views = new WeakMap<object, unknown>()

  function viewSlice(state: Fields, { storage, schema }: Internals): Fields | undefined {
    try {
      const { kind, depth } = schema
      const tree = readableTree(storage.open(state), depth, kind.toReadable, readableTables)
      return { ...state, [DATA]: tree }
    } catch {
      // A damaged state is shown as it is, since that is where one would look for the damage.
      return undefined
    }
  }

  function viewParts(node: object): object {
    let result = node
    for (const [name, part] of Object.entries(node)) {
      const partView = view(part)
      if (Object.is(partView, part)) continue
      if (result === node) result = shallowCopy(node)
      setOwn(result, name, partView)
    }
    return result
  }

  function view(node: unknown): unknown {
    if (!isArray(node) && !isPlainObject(node)) return node
    if (!views.has(node)) {
      views.set(node, node) // Ends a cycle in the app's state.
      views.set(node, looksLikeState(node) ? viewState(node) : viewParts(node))
    }
    return views.get(node)
  }

  function viewState(state: Fields): Fields {
    const candidates = allInternals.filter(({ storage }) => storage.marker === state[MARKER])
    // Slices may share a marker. The one that wrote the state need not check it again.
    const owner = candidates.find(({ storage }) => storage.knows(state))
    for (const internals of owner ? [owner] : candidates) {
      const readable = viewSlice(state, internals)
      if (readable) return readable
    }
    return state
  }

  const creators = slices.flatMap((slice) => Object.values(slice.actions) as { type: string }[])
  return {
    stateSanitizer: view as DevToolsOptions['stateSanitizer'],
    actionCreators: Object.fromEntries(
      creators.map((creator) => [creator.type, creator]),
    ) as unknown as DevToolsOptions['actionCreators'],
  }
}
