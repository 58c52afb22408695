import { attempt, refuse, signed } from '../../errors.js'
import type { SliceState } from '../../format.js'
import { cached, identity, type Fields } from '../../objects.js'
import { INTERNALS, type Internals } from '../../read/internals.js'
import type { Schema } from '../../read/schema.js'
import type { TreeSelectors } from '../../read/selectors/reader.js'
import type { Storage } from '../../state/storage.js'

export type SelectState = (root: unknown) => unknown

export interface Mountable {
  readonly name: string
  readonly schema: Schema
  readonly storage: Storage
  readonly selectors: TreeSelectors
}

export interface Place {
  readonly reducerPath: string
  readonly selectState?: SelectState | undefined
  /** Read in place of a state that is not there yet. */
  readonly whileAbsent?: SliceState
}

/** The members of a slice that depend on where in the root state it lives. */
export function mount({ name, schema, storage, selectors }: Mountable, place: Place): object {
  const { reducerPath, whileAbsent } = place
  const findState = place.selectState ?? ((root) => (root as Fields | undefined)?.[reducerPath])

  function requireState(root: unknown, selectState: SelectState): unknown {
    const state = selectState(root)
    if (state !== undefined) return state
    const where =
      selectState === findState && !place.selectState
        ? `at state.${reducerPath}`
        : 'where selectState looks'
    return (
      whileAbsent ??
      refuse(
        'NOT_MOUNTED',
        `there is no state ${where}. Add the slice to the store's reducer, set reducerPath or selectState, or use the slice that injectInto returns.`,
      )
    )
  }

  function bindSelectors(selectState: SelectState): Fields {
    const bound: Fields = {}
    for (const [selectorName, select] of Object.entries(selectors)) {
      bound[selectorName] = (root: unknown, first: unknown, second: unknown, third: unknown) => {
        try {
          return select(storage.open(requireState(root, selectState)), first, second, third)
        } catch (error) {
          throw signed(error, `${name}/${selectorName}`)
        }
      }
    }
    return bound
  }

  const bindings = new WeakMap<SelectState, Fields>()
  const getSelectors = (selectState: SelectState = identity): Fields =>
    cached(bindings, selectState, () => bindSelectors(selectState))
  const internals: Internals = {
    schema,
    storage,
    selectTree: (root) => storage.open(requireState(root, findState)),
  }

  return {
    reducerPath,
    selectors: getSelectors(findState),
    getSelectors,
    selectSlice: (root: unknown) =>
      attempt(`${name}/selectSlice`, () => requireState(root, findState)),
    [INTERNALS]: internals,
  }
}
